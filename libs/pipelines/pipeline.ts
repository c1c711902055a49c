import type { Enrichment } from '../streams/enrichment.ts';
import type { FeedEvent, Mark } from '../streams/feed.ts';
import type { Relations } from '../streams/relation.ts';
import type { Gap, Sameness } from '../streams/sameness.ts';
import type { EventSource } from './event-source.ts';

/** One kind of input and the jobs on it. Topics, tables, flags and commands all follow from this. */
export interface Pipeline<Event extends FeedEvent = FeedEvent, Lookup = unknown, Enriched = unknown>
  extends Enrichment<Event, Lookup, Enriched> {
  /** The input topic is `<topicPrefix>-events`, and reference data goes through `<topicPrefix>-reference`. */
  readonly topicPrefix: string;
  readonly source: EventSource<Event, Lookup>;
  /** What a mark holds in the event's own fields. */
  readonly markFields?: Omit<Event, keyof FeedEvent>;
  /** The earlier name of `markFields`. */
  readonly blank?: Omit<Event, keyof FeedEvent>;
  /**
   * Fields whose stored columns are unpacked only when a job reads them. They are getters of the event, so a copy made
   * with `{ ...event }` lacks them. Without this list, and once a plug-in adds jobs, every event is a plain object.
   */
  readonly lazyFields?: readonly string[];
  /** Without it, everything in every file counts. */
  readonly sameness?: Sameness<Enriched>;
  readonly gaps?: readonly Gap<Enriched>[];
  /** What SQL sees. Without them, it sees the event's own fields. */
  readonly relations?: Relations<Enriched, Lookup>;
  /** The earliest and the latest instant that detectors take from an event, where those are not its own time. */
  readonly span?: { from(event: Event): number; through(event: Event): number };
  /** Set by Taxiway: whether a job is that of a SQL table which has been dropped or replaced. */
  isDropped?(job: string): boolean;
}

export function markEvent(pipeline: Pipeline, feed: string, time: number, mark: Mark): FeedEvent {
  return { ...(pipeline.markFields ?? pipeline.blank), kind: 'MARK', time, feed, mark };
}

import * as avro from '../avro/shape.ts';

/** The feed of every record that no `produce` call sent. */
export const LIVE_FEED = 'live';

const markShape = avro.record('Mark', 'A note from the producer. It is no event; other readers skip it.', {
  type: avro.field(
    avro.oneOf('MarkType', ['PROGRESS', 'END', 'REFERENCE']),
    'PROGRESS: the feed has no more events before `time`. END: it has no more at all. ' +
      'REFERENCE: the live feed uses `references` from here on.',
  ),
  references: avro.field(avro.array(avro.string), 'Versions of reference data; a later one overrides an earlier.'),
});

export type Mark = avro.TypeOf<typeof markShape>;

/** The fields that every pipeline's event has. */
export const feedFields = {
  time: avro.field(avro.instant, 'When it happened.'),
  feed: avro.field(avro.string, 'Set by `taxiway produce`; other writers leave it empty.', ''),
  mark: avro.optional(markShape, 'Set if, and only if, `kind` is MARK.'),
};

export interface FeedEvent {
  readonly kind: string;
  readonly time: number;
  feed: string;
  readonly mark: Mark | null;
}

const RUN_PREFIX = `${LIVE_FEED}/`;

/**
 * Each end of the live feed begins a new run of it, with a higher number. Between the stages a run is a feed of its
 * own, as one partition can be in the next run while another is still in the last.
 */
export function feedOfRun(run: number): string {
  return run === 0 ? LIVE_FEED : RUN_PREFIX + run;
}

export function runOfFeed(feed: string): number {
  return Number(feed.slice(RUN_PREFIX.length));
}

export function isLiveFeed(feed: string): boolean {
  return feed === LIVE_FEED || feed.startsWith(RUN_PREFIX);
}

/** The name that results show. */
export function publicFeed(feed: string): string {
  return isLiveFeed(feed) ? LIVE_FEED : feed;
}

import { codecOf } from '../../libs/avro/codec.ts';
import type { Topic } from '../../libs/engine/task/task.ts';
import { markEvent } from '../../libs/pipelines/pipeline.ts';
import { EARLIEST_EVENT_MS } from '../../libs/streams/time.ts';
import type { Topology } from '../../libs/topology/topology.ts';
import type { ReadFeed } from './read-feed.ts';
import type { SpoolCursor } from './spool-cursor.ts';

/** Takes one Avro value, `data` from `start` to `end`, which it must copy. */
export type Append = (data: Buffer, start: number, end: number) => void;
export type Destination = (topic: Topic, partition: number) => Append;

const MAX_EVENTS_PER_PARTITION = 4096;
const MAX_INSTALMENT_BYTES = 4 * 1024 * 1024;

/** Deals a feed out in instalments. Each ends by telling every partition how far the feed has come. */
export class FeedCursor {
  readonly #feed: ReadFeed;
  readonly #topology: Topology;
  readonly #rejected: SpoolCursor;
  readonly #events: SpoolCursor;
  #position = 0;

  /** `position` records have been sent before. */
  constructor(feed: ReadFeed, topology: Topology, position: number) {
    this.#feed = feed;
    this.#topology = topology;
    this.#rejected = feed.rejected.read();
    this.#events = feed.events.read();
    for (; this.#position < position; this.#position++)
      (this.#rejected.current ? this.#rejected : this.#events).advance();
  }

  get position(): number {
    return this.#position;
  }

  get isDone(): boolean {
    return this.#position >= this.#feed.total;
  }

  /** When the next event is due, in event time. */
  get nextDue(): number {
    return this.#events.current?.key ?? Infinity;
  }

  writeInstalment(destination: Destination, dueThrough = Infinity): void {
    const { events } = this.#topology.topicsOf(this.#feed.pipeline);
    const partitions = Array.from({ length: events.partitions }, (_, partition) => destination(events, partition));
    const appendRejected = destination(this.#topology.rejected, 0);
    const last = Math.min(this.#feed.total, this.#position + MAX_EVENTS_PER_PARTITION * partitions.length);
    if (this.#position === 0) this.#mark(partitions);
    for (let bytes = 0; this.#position < last && bytes < MAX_INSTALMENT_BYTES; this.#position++) {
      const source = this.#rejected.current ? this.#rejected : this.#events;
      const entry = source.current;
      if (!entry || (source === this.#events && entry.key > dueThrough)) break;
      const append =
        source === this.#events ? (partitions[this.#position % partitions.length] as Append) : appendRejected;
      append(entry.data, entry.start, entry.end);
      bytes += entry.end - entry.start;
      source.advance();
    }
    this.#mark(partitions);
  }

  #mark(partitions: readonly Append[]): void {
    const { pipeline, plan } = this.#feed;
    // An event is due at most `disorderMs` after its time, so none that is still to come lies before this.
    const time = this.isDone ? 0 : Math.max(this.nextDue - plan.disorderMs, EARLIEST_EVENT_MS);
    const mark = markEvent(pipeline, plan.feed, time, {
      type: this.isDone ? 'END' : 'PROGRESS',
      references: plan.references,
    });
    const data = codecOf(pipeline.eventShape).encode(mark);
    for (const append of partitions) append(data, 0, data.length);
  }
}

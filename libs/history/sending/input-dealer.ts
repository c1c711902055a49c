import type { SetAside } from '../../engine/task/set-aside.ts';
import { markEvent, type Pipeline } from '../../pipelines/pipeline.ts';
import { EARLIEST_EVENT_MS } from '../../streams/time.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Topology } from '../../topology/topology.ts';
import type { Append } from '../chunks/avro-rows.ts';
import type { Draft } from '../store.ts';
import type { EventQueue } from './shuffled.ts';

/** So many flights or trips still go into one batch. */
const MAX_EVENTS_PER_PARTITION = 12_288;
const MAX_INSTALMENT_BYTES = 4 * 1024 * 1024;

export interface Outgoing {
  readonly pipeline: Pipeline;
  readonly partitions: number;
  /** Both begin after those that the feed has sent. */
  readonly rejected: Iterator<SetAside>;
  readonly events: EventQueue;
}

export function rejectedRowsOf({ rejected }: Pick<FeedRecord, 'rejected'>): number {
  return Object.values(rejected).reduce((sum, count) => sum + count, 0);
}

/** Deals a feed out to the input topic: first its rejected rows, to theirs, then its events. */
export class InputDealer {
  sent: number;
  readonly #topology: Topology;
  readonly #record: FeedRecord;
  readonly #outgoing: Outgoing;
  readonly #rejectedRows: number;

  constructor(topology: Topology, record: FeedRecord, outgoing: Outgoing) {
    this.sent = record.sent;
    this.#topology = topology;
    this.#record = record;
    this.#outgoing = outgoing;
    this.#rejectedRows = rejectedRowsOf(record);
  }

  get isDone(): boolean {
    return this.sent >= this.#record.total;
  }

  get eventsSent(): number {
    return Math.max(this.sent - this.#rejectedRows, 0);
  }

  /** When the next event is due, in event time. */
  get due(): number {
    return this.isDone ? Infinity : this.#outgoing.events.due;
  }

  /** An event is due at most `disorderMs` after its time, so none that is still to come lies before this. */
  get clock(): number {
    return this.due - this.#record.disorderMs;
  }

  /** One instalment: what is due through `dueThrough`, no more than `mostEvents`, and then how far the feed has come. */
  deal(draft: Draft, dueThrough: number, mostEvents = Infinity): void {
    const { pipeline, partitions, rejected, events } = this.#outgoing;
    const { feed, total } = this.#record;
    const last = Math.min(
      total,
      this.sent + MAX_EVENTS_PER_PARTITION * partitions,
      Math.max(this.sent, this.#rejectedRows) + mostEvents,
    );
    // The first mark opens the feed with its reference data, so it comes before any event.
    if (this.sent === 0) markPartitions(draft, this.#topology, this.#outgoing, this.#record, -Infinity);
    let bytes = 0;
    for (; this.sent < Math.min(last, this.#rejectedRows) && bytes < MAX_INSTALMENT_BYTES; this.sent++) {
      const row: SetAside = rejected.next().value;
      draft.add({ topic: this.#topology.rejected, partition: 0, key: null, value: { ...row, feed } });
      bytes += row.original?.length ?? 0;
    }
    const topic = this.#topology.topicsOf(pipeline).events;
    const appends = Array.from({ length: partitions }, (_, partition) => draft.to(topic, partition));
    const isPaced = dueThrough < Infinity;
    for (; this.sent < last && bytes < MAX_INSTALMENT_BYTES && (!isPaced || events.due <= dueThrough); this.sent++)
      bytes += events.send(appends[this.sent % partitions] as Append);
    markPartitions(draft, this.#topology, this.#outgoing, this.#record, this.clock);
  }
}

/** A clock of Infinity ends the feed. */
export function markPartitions(
  draft: Draft,
  topology: Topology,
  { pipeline, partitions }: Pick<Outgoing, 'pipeline' | 'partitions'>,
  { feed, references }: Pick<FeedRecord, 'feed' | 'references'>,
  clock: number,
): void {
  const value =
    clock === Infinity
      ? markEvent(pipeline, feed, 0, { type: 'END', references })
      : markEvent(pipeline, feed, Math.max(clock, EARLIEST_EVENT_MS), { type: 'PROGRESS', references });
  const topic = topology.topicsOf(pipeline).events;
  for (let partition = 0; partition < partitions; partition++) draft.add({ topic, partition, key: null, value });
}

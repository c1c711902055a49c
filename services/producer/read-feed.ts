import { codecOf } from '../../libs/avro/codec.ts';
import { type SetAside, setAside, setAsideShape } from '../../libs/engine/task/set-aside.ts';
import type { RowOrigin, RowSink } from '../../libs/input/open-input.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { checkEventTime } from '../../libs/streams/enrichment.ts';
import type { FeedEvent } from '../../libs/streams/feed.ts';
import type { ReferenceRow } from '../../libs/streams/reference.ts';
import { Rejection } from '../../libs/streams/rejection.ts';
import type { FeedRecord } from '../../libs/topology/feed-record.ts';
import { counted, type Reporter } from './reporter.ts';
import type { DigestedFile } from './request.ts';
import { SortedSpool } from './sorted-spool.ts';

/** All that decides which records a feed has, and in what order. A resumed send must find the same. */
export type FeedPlan = Pick<FeedRecord, 'feed' | 'startedAt' | 'references' | 'disorderMs' | 'limit'>;

interface RejectionSummary {
  count: number;
  readonly first: string;
}

/** A feed that has been read to its end: its events in the order of sending, and its rejected rows. */
export class ReadFeed {
  readonly pipeline: Pipeline;
  readonly plan: FeedPlan;
  readonly events: SortedSpool<FeedEvent>;
  readonly rejected: SortedSpool<SetAside> = new SortedSpool(codecOf(setAsideShape));
  readonly #byReason = new Map<string, RejectionSummary>();
  #rows = 0;

  constructor(pipeline: Pipeline, plan: FeedPlan) {
    this.pipeline = pipeline;
    this.plan = plan;
    this.events = new SortedSpool(codecOf(pipeline.eventShape));
  }

  get eventCount(): number {
    return Math.min(this.events.count, this.plan.limit ?? Infinity);
  }

  get total(): number {
    return this.rejected.count + this.eventCount;
  }

  get rejectedByReason(): Record<string, number> {
    return Object.fromEntries([...this.#byReason].map(([reason, { count }]) => [reason, count]));
  }

  /** Throws `UsageError` if a file turns out to be unusable, or no row can be used. */
  async read(files: readonly DigestedFile[], references: readonly ReferenceRow[], reporter: Reporter): Promise<void> {
    const lookup = this.pipeline.source.lookup(references);
    const allBytes = files.reduce((bytes, { sizeBytes }) => bytes + sizeBytes, 0);
    const bar = reporter.progress('Reading');
    let doneBytes = 0;
    try {
      for (const file of files) {
        const rowsBefore = this.#rows;
        const progress = (rows: number, fraction: number): void => {
          this.#rows = rowsBefore + rows;
          bar.update((doneBytes + fraction * file.sizeBytes) / allBytes, counted(this.#rows, 'row'));
        };
        await file.read(lookup, { ...this.#sinkFor(file.name, lookup), progress }, this.plan.startedAt);
        doneBytes += file.sizeBytes;
      }
    } finally {
      bar.stop();
    }
    if (this.events.count === 0) {
      const names = files.map(({ name }) => name).join(', ');
      throw new UsageError([`${names}: no row can be used, so nothing was sent.`, ...this.#reasons()].join('\n'));
    }
    reporter.say(
      [
        `Read ${counted(this.#rows, 'row')}: ${counted(this.events.count, 'event')}, ${this.rejected.count} rejected.`,
        ...this.#reasons(),
      ].join('\n'),
    );
  }

  close(): void {
    this.events.close();
    this.rejected.close();
  }

  #sinkFor(name: string, lookup: unknown): Omit<RowSink, 'progress'> {
    const { pipeline, events } = this;
    const { feed, startedAt, disorderMs } = this.plan;
    let rejectedLine = 0;
    const reject = (rejection: Rejection, row: RowOrigin): void => {
      const origin = `${name}:${row.line}`;
      // Every such row would fail, and a second send with the reference file would be refused as a repeat.
      if (rejection.reason === 'unknown-reference')
        throw new UsageError(`${origin}: ${rejection.detail}. Nothing was sent.`);
      if (row.line === rejectedLine) return;
      rejectedLine = row.line;
      const summary = this.#byReason.get(rejection.reason) ?? { count: 0, first: `${origin}: ${rejection.detail}` };
      this.#byReason.set(rejection.reason, summary);
      summary.count++;
      this.rejected.add(0, setAside(pipeline.name, feed, rejection, origin, row.bytes()));
    };
    const event = (event: FeedEvent, row: RowOrigin): void => {
      try {
        // Enrichment checks the same, but only here are the file and the line known.
        checkEventTime(event.time, startedAt);
        pipeline.enrich(event, lookup);
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        reject(error, row);
        return;
      }
      event.feed = feed;
      events.add(event.time + Math.floor(scatter(events.count) * disorderMs), event);
    };
    return { event, reject };
  }

  #reasons(): string[] {
    return [...this.#byReason].map(
      ([reason, { count, first }]) => `  ${reason}: ${counted(count, 'row')}, first at ${first}`,
    );
  }
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** From 0 to 1, evenly spread, and the same on every run. */
function scatter(index: number): number {
  return index * GOLDEN_RATIO - Math.floor(index * GOLDEN_RATIO);
}

import type { Columns } from '../../avro/columns.ts';
import { compile } from '../../avro/compile.ts';
import type { Job } from '../../streams/detector.ts';
import { checkEventTime, type Enrichment } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { ByList } from '../shuffle/by-list.ts';
import { type Combiner, jobSourceOf } from '../shuffle/combiner.ts';
import type { RecordBlock } from '../task/record-block.ts';

/** Where the rows go: one file feed, as it stands. */
export interface RowTarget {
  readonly feed: string;
  readonly clock: number;
  readonly lookup: unknown;
  readonly combiners: readonly Combiner[];
}

/** Adds the block's events to the jobs, from its index up to `end` at most, and returns where it stopped. */
export type AddPlainRows = (block: RecordBlock, end: number, target: RowTarget) => number;

const loops = new ByList<AddPlainRows>();

/**
 * The loop that nearly all of a file's events take, from the columns to the combiners. It stops, having changed nothing,
 * at any event that is not plain: one that is late, refused, of another feed, or the first of a row or a page. That is
 * left to the task, which alone knows what to do with it. Authors see a new object for each row, which they may keep.
 */
export function plainRowLoopOf<Event extends FeedEvent, Enriched>(
  pipeline: Enrichment<Event, never, Enriched>,
  jobs: readonly Job<Enriched>[],
  { recordAt }: Columns<Event>,
): AddPlainRows {
  return loops.get([pipeline, ...jobs], () => {
    const { scope, prepare, keep } = jobSourceOf(jobs);
    const calls = prepare('enriched', 'false', false).map((call) => `if (!${call}) return row;`);
    return compile(
      { ...scope, pipeline, recordAt, checkEventTime },
      `return ({ index, timestamps }, end, { feed, clock, lookup, combiners: all }) => {
        for (let row = index; row < end; row++) {
          const event = recordAt(row);
          const { time } = event;
          if (event.kind === 'MARK' || event.feed !== feed || time < clock) return row;
          try {
            checkEventTime(time, timestamps[row]);
            const enriched = pipeline.enrich(event, lookup);
            ${calls.join('\n')}
          } catch {
            return row;
          }
          ${keep}
        }
        return end;
      };`,
    );
  });
}

import type { Batch } from '../../engine/shuffle/batch.ts';
import type { Output } from '../../engine/task/task.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { JobInput, type JobTally, type JobTopics } from '../sending/job-input.ts';
import type { FileSink, ReadContext } from './read-rows.ts';

const EVENTS_PER_DRAIN = 500_000;

export interface SumOrder {
  readonly kind: 'sums';
  readonly feed: string;
  readonly stages: JobTopics['stages'];
  /** Whether to tell of each home day that the file has. */
  readonly findsDays: boolean;
}

/** The tally comes last. */
export type SumPiece = { readonly homeDay: number } | { readonly output: Output<Batch> } | { readonly tally: JobTally };

interface Checked {
  readonly event: FeedEvent;
  readonly enriched: unknown;
  readonly homeDay: number;
}

/** Makes of one file's rows the batches for the jobs, without a clock. */
export function sumSink(
  { feed, stages, findsDays }: SumOrder,
  { pipeline, jobs }: ReadContext,
  fileName: string,
  emit: (piece: SumPiece) => void,
): FileSink<Checked> {
  const sameness = findsDays ? pipeline.sameness : undefined;
  const input = new JobInput({ pipeline, stages }, feed, jobs);
  const days = new Set<number>();
  let lastDay: number | undefined;
  const drain = (): void => {
    for (const output of input.drain(-Infinity)) emit({ output: output as Output<Batch> });
  };
  return {
    check: (event, enriched) => ({ event, enriched, homeDay: sameness?.dayOf(enriched) ?? 0 }),
    add({ event, enriched, homeDay }) {
      if (sameness && homeDay !== lastDay) {
        if (!days.has(homeDay)) emit({ homeDay });
        days.add(homeDay);
        lastDay = homeDay;
      }
      input.addEnriched(enriched, event.time, fileName);
      if (input.tally.events % EVENTS_PER_DRAIN === 0) drain();
    },
    reject() {},
    end() {
      drain();
      emit({ tally: input.tally });
    },
  };
}

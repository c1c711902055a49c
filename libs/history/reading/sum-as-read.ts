/** Sums need no order, so `run` can add each event up as it is read, unless files turn out to share a day. */
import type { Batch } from '../../engine/shuffle/batch.ts';
import type { Output } from '../../engine/task/task.ts';
import type { ChunkCache } from '../chunks/chunk-cache.ts';
import { JobInput, type JobTally, type JobTopics, sumOfTallies } from '../sending/job-input.ts';
import type { ReadOptions } from './lanes.ts';
import { readOnAllCores } from './read-on-all-cores.ts';
import type { ReadableFile } from './request.ts';

const FEED = 'run';

interface Sums {
  /** The batches for the jobs, in the order of the files, and then the end of their feed. */
  readonly outputs: Iterable<Output>;
  readonly tally: JobTally;
}

/** Returns undefined as soon as two files have the same day, since one may replace what has been added up by then. */
export async function sumAsRead(
  files: readonly ReadableFile[],
  options: ReadOptions,
  topics: JobTopics,
  cache: ChunkCache,
): Promise<Sums | undefined> {
  const stages = topics.stages.map(({ kind, input }) => ({ kind, input }));
  const days = new Set<number>();
  const tallies: JobTally[] = [];
  // The payloads wait in the cache, so that memory does not grow with the input.
  const held: { readonly rank: number; readonly key: string; readonly output: Output<Omit<Batch, 'payload'>> }[] = [];
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  let hasSharedDay = false;
  try {
    await readOnAllCores(
      files,
      options,
      { kind: 'sums', feed: FEED, stages, findsDays: files.length > 1 },
      (piece, file) => {
        const rank = ranks.get(file) as number;
        if ('homeDay' in piece) {
          hasSharedDay ||= days.has(piece.homeDay);
          days.add(piece.homeDay);
        } else if ('output' in piece) {
          const { payload, ...value } = piece.output.value as Batch;
          // One that has come from another thread is a copy.
          const stage = stages.find(({ input }) => input.name === piece.output.topic.name) as (typeof stages)[number];
          const key = `sums/${held.length}`;
          held.push({ rank, key, output: { ...piece.output, topic: stage.input, value } });
          cache.put(key, payload);
        } else {
          tallies[rank] = piece.tally;
        }
        if (hasSharedDay) throw new Error('the files share a day');
      },
    );
  } catch (error) {
    if (hasSharedDay) return undefined;
    throw error;
  }
  function* outputs(): Iterable<Output> {
    for (const { key, output } of held.sort((a, b) => a.rank - b.rank))
      yield { ...output, value: { ...output.value, payload: cache.get(key) } };
    yield* new JobInput(topics, FEED, options.jobs).drain(Infinity);
  }
  return { outputs: outputs(), tally: sumOfTallies(tallies) };
}

/** Sums need no order, so `run` can add each event up as it is read, unless files turn out to share a day. */
import type { Batch } from '../../libs/engine/shuffle/batch.ts';
import type { Output } from '../../libs/engine/task/task.ts';
import type { FeedEvent } from '../../libs/streams/feed.ts';
import type { ChunkCache } from './chunk-cache.ts';
import { type ReadOptions, readRows } from './reading/read-rows.ts';
import type { DigestedFile } from './request.ts';
import type { JobInput } from './sending/job-input.ts';

const EVENTS_PER_DRAIN = 500_000;

interface Checked {
  readonly event: FeedEvent;
  readonly enriched: unknown;
  readonly homeDay: number;
}

/**
 * Returns the batches for the jobs, without a clock. Returns undefined as soon as a file has a day of an earlier one,
 * since it may replace what has been added up by then.
 */
export async function sumAsRead(
  files: readonly DigestedFile[],
  options: ReadOptions,
  input: JobInput,
  cache: ChunkCache,
): Promise<Iterable<Output> | undefined> {
  const { sameness } = options.pipeline;
  const sharedDay = new Error('the files share a day');
  const fileOfDay = new Map<number, DigestedFile>();
  // The payloads wait in the cache, so that memory does not grow with the input.
  const held: Output<Omit<Batch, 'payload'>>[] = [];
  const hold = (): void => {
    for (const output of input.drain(-Infinity)) {
      const { payload, ...value } = output.value as Batch;
      cache.put(`sums/${held.push({ ...(output as Output<Batch>), value }) - 1}`, payload);
    }
  };
  let hasSharedDay = false;
  try {
    await readRows<Checked>(files, options, (file) => {
      let lastDay = 0;
      return {
        check: (event, enriched) => ({ event, enriched, homeDay: sameness?.dayOf(enriched) ?? 0 }),
        add({ event, enriched, homeDay }) {
          if (sameness && (homeDay !== lastDay || homeDay === 0)) {
            hasSharedDay ||= (fileOfDay.get(homeDay) ?? file) !== file;
            if (hasSharedDay) throw sharedDay;
            fileOfDay.set(homeDay, file);
            lastDay = homeDay;
          }
          input.addEnriched(enriched, event.time, file.name);
          if (input.events % EVENTS_PER_DRAIN === 0) hold();
        },
        reject() {},
        end: hold,
      };
    });
  } catch (error) {
    if (hasSharedDay) return undefined;
    throw error;
  }
  return (function* () {
    for (const [index, output] of held.entries())
      yield { ...output, value: { ...output.value, payload: cache.get(`sums/${index}`) } };
  })();
}

import { randomBytes } from 'node:crypto';
import type { Reading } from '../../../libs/history/catalogue-entry.ts';
import { ChunkWriter } from '../../../libs/history/chunk-writer.ts';
import { chunkKey, rejectedKey } from '../../../libs/history/source.ts';
import { type Sighting, ThingFinder } from '../../../libs/history/thing-finder.ts';
import type { ChunkCache } from '../chunk-cache.ts';
import type { DigestedFile } from '../request.ts';
import { type ReadOptions, readRows } from './read-rows.ts';
import { RejectedPages } from './rejected-pages.ts';

/** Reads files into the cache, as the chunks that history keeps. Their offsets are not known yet. */
export async function readFiles(
  files: readonly DigestedFile[],
  options: ReadOptions & { readonly isCompressed?: boolean },
  cache: ChunkCache,
): Promise<Map<DigestedFile, Reading>> {
  const readings = new Map<DigestedFile, Reading>();
  if (files.length === 0) return readings;
  await readRows<Sighting>(files, options, (file) => {
    // Not a hash of the content: a removal of the same file may be deleting its chunks at this moment.
    const id = randomBytes(5).toString('hex');
    const writer = new ChunkWriter(options.pipeline, (number, chunk) => cache.put(chunkKey(id, number), chunk), {
      isCompressed: options.isCompressed,
    });
    const rejected = new RejectedPages((number, page) => cache.put(rejectedKey(id, number), page));
    const finder = new ThingFinder(options.pipeline.sameness, writer);
    return {
      check: (event, enriched) => finder.sight(event, enriched),
      add: (sighting) => finder.add(sighting),
      reject: (record) => rejected.add(record),
      end() {
        finder.finish();
        writer.flush();
        rejected.flush();
        const { chunks, things } = writer;
        const rejectedPages = Array<number>(rejected.count).fill(0);
        readings.set(file, {
          id,
          storedAt: options.startedAt,
          isWhole: false,
          chunks,
          things,
          rejected: rejected.byReason,
          rejectedPages,
        });
      },
    };
  });
  return readings;
}

import type { Reading } from '../../../libs/history/catalogue-entry.ts';
import type { ChunkCache } from '../chunk-cache.ts';
import type { DigestedFile } from '../request.ts';
import type { ChunkOrder } from './chunk-sink.ts';
import type { ReadOptions } from './lanes.ts';
import { readOnAllCores } from './read-on-all-cores.ts';

/** Reads files into the cache, as the chunks that history keeps. Their offsets are not known yet. */
export async function readFiles(
  files: readonly DigestedFile[],
  options: ReadOptions,
  needs: Omit<ChunkOrder, 'kind'>,
  cache: ChunkCache,
): Promise<Map<DigestedFile, Reading>> {
  const readings = new Map<DigestedFile, Reading>();
  if (files.length === 0) return readings;
  await readOnAllCores(files, options, { kind: 'chunks', ...needs }, (piece, file) => {
    if ('reading' in piece) readings.set(file, piece.reading);
    else cache.put(piece.key, piece.data);
  });
  return new Map(files.map((file) => [file, readings.get(file) as Reading]));
}

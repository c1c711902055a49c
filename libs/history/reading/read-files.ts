import type { Reading } from '../catalogue/catalogue-entry.ts';
import type { ChunkCache } from '../chunks/chunk-cache.ts';
import type { ChunkOrder } from './chunk-sink.ts';
import type { ReadOptions } from './lanes.ts';
import { readOnAllCores } from './read-on-all-cores.ts';
import type { ReadableFile } from './request.ts';

/** Reads files into the cache, as the chunks that history keeps. Returns their readings in order, without offsets. */
export async function readFiles(
  files: readonly ReadableFile[],
  options: ReadOptions,
  needs: ChunkOrder,
  cache: ChunkCache,
): Promise<Reading[]> {
  const readings = new Map<ReadableFile, Reading>();
  if (files.length === 0) return [];
  await readOnAllCores(files, options, needs, (piece, file) => {
    if ('reading' in piece) readings.set(file, piece.reading);
    else cache.put(piece.key, piece.data);
  });
  return files.map((file) => readings.get(file) as Reading);
}

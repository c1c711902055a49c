import { availableParallelism } from 'node:os';
import { loadPipelines } from '../../topology/load-pipelines.ts';
import { type ChunkOrder, type ChunkPiece, chunkSink } from './chunk-sink.ts';
import { ownLane, type ReadOptions, readInLanes } from './lanes.ts';
import type { ReadableFile } from './request.ts';
import { threadLane } from './thread-lane.ts';
import { threadPacker } from './thread-packer.ts';

/** Memory sets this: each takes up to 150 MB. */
const MAX_THREADS = 1;
/** Less is read before a thread has started and warmed up. */
const BYTES_PER_THREAD = 6 * 1024 * 1024;

/** As `readInLanes`. `take` gets each file's pieces in their order, but those of different files mixed. */
export async function readOnAllCores(
  files: readonly ReadableFile[],
  options: ReadOptions,
  order: ChunkOrder,
  take: (piece: ChunkPiece, file: ReadableFile) => void,
  threadCount = threadsFor(files),
): Promise<void> {
  // A thread loads the pipelines anew, and so has none that was made in another way.
  const isLoadable = threadCount > 0 && (await loadPipelines(process.env)).includes(options.pipeline);
  const threads = Array.from({ length: isLoadable ? threadCount : 0 }, () => threadLane(options, order, take));
  // Without other lanes, a second core still has a part of the work to do.
  const packer = threads.length === 0 && availableParallelism() > 1 ? threadPacker() : undefined;
  const own = ownLane(options, (file) => chunkSink(order, options, (piece) => take(piece, file), packer));
  try {
    await readInLanes(files, [own, ...threads], options);
  } finally {
    await Promise.all([...threads, packer].map((thread) => thread?.close()));
  }
}

/** Beside this one, which takes the first file. */
export function threadsFor(files: readonly ReadableFile[], cores = availableParallelism()): number {
  const others = files.slice(1).filter(({ portable }) => portable);
  const bytes = others.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return cores < 2 ? 0 : Math.min(MAX_THREADS, others.length, Math.floor(bytes / BYTES_PER_THREAD));
}

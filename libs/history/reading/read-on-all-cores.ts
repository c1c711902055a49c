import { availableParallelism } from 'node:os';
import { loadPipelines } from '../../topology/load-pipelines.ts';
import { ownLane, type ReadOptions, readInLanes } from './lanes.ts';
import { type Order, type PieceOf, sinkOf } from './orders.ts';
import type { ReadableFile } from './request.ts';
import { threadLane } from './thread-lane.ts';
import { threadPacker } from './thread-packer.ts';

/**
 * Memory sets these: one that sorts takes up to 150 MB, and one that sums 50. Two are of use even on two cores, where the
 * last of three files would leave one idle.
 */
const MAX_THREADS = { chunks: 1, sums: 2 };
/** Less is read before a thread has started and warmed up. */
const BYTES_PER_THREAD = 6 * 1024 * 1024;

/** As `readInLanes`. `take` gets each file's pieces in their order, but those of different files mixed. */
export async function readOnAllCores<Given extends Order>(
  files: readonly ReadableFile[],
  options: ReadOptions,
  order: Given,
  take: (piece: PieceOf<Given>, file: ReadableFile) => void,
  threadCount = threadsFor(files, order),
): Promise<void> {
  const takeAny = take as (piece: PieceOf<Order>, file: ReadableFile) => void;
  // A thread loads the pipelines anew, and so has none that was made in another way.
  const isLoadable = threadCount > 0 && (await loadPipelines(process.env)).includes(options.pipeline);
  const threads = Array.from({ length: isLoadable ? threadCount : 0 }, () => threadLane(options, order, takeAny));
  // Without other lanes, a second core still has a part of the work to do.
  const packer = threads.length === 0 && availableParallelism() > 1 ? threadPacker() : undefined;
  const own = ownLane(options, (file) => sinkOf(order, options, file.name, (piece) => takeAny(piece, file), packer));
  try {
    await readInLanes(files, [own, ...threads], options);
  } finally {
    await Promise.all([...threads, packer].map((thread) => thread?.close()));
  }
}

/** Beside this one, which takes the first file. */
export function threadsFor(files: readonly ReadableFile[], { kind }: Order, cores = availableParallelism()): number {
  const others = files.slice(1).filter(({ portable }) => portable);
  const bytes = others.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return cores < 2 ? 0 : Math.min(MAX_THREADS[kind], others.length, Math.floor(bytes / BYTES_PER_THREAD));
}

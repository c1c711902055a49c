/** Reads several files side by side, and reports as if they had been read one after another. */
import { UsageError } from '../../service/errors.ts';
import { counted, listed, type Reporter } from '../../service/reporter.ts';
import { type FileSink, type OnProgress, type ReadContext, readRows } from './read-rows.ts';
import { ReadSummary, type Tally } from './read-summary.ts';
import type { ReadableFile } from './request.ts';

export interface ReadOptions extends ReadContext {
  readonly reporter: Reporter;
}

/** Reads one file at a time. */
export interface Lane {
  canRead(file: ReadableFile): boolean;
  /** Ends with whatever `onProgress` throws. */
  read(file: ReadableFile, onProgress: OnProgress): Promise<Tally>;
}

/** The lane of this thread, which can read any file. */
export function ownLane(context: ReadContext, sinkFor: (file: ReadableFile) => FileSink<unknown>): Lane {
  const lookup = context.pipeline.source.lookup(context.references);
  return {
    canRead: () => true,
    read: (file, onProgress) => readRows(file, context, lookup, sinkFor(file), onProgress),
  };
}

/** Reads files to their ends, and says what they held. Throws `UsageError` if one is unusable, or no row can be used. */
export async function readInLanes(
  files: readonly ReadableFile[],
  lanes: readonly Lane[],
  { pipeline, jobs, reporter }: ReadOptions,
): Promise<void> {
  const allBytes = files.reduce((bytes, { sizeBytes }) => bytes + sizeBytes, 0);
  const bar = reporter.progress('Reading');
  const done = { rows: 0, bytes: 0 };
  const unread = [...files.entries()];
  const tallies: Tally[] = [];
  // Of several faults the first file's is told, so the files before a failed one are still read.
  let failure: { readonly index: number; readonly error: unknown } | undefined;
  const isNeeded = (index: number): boolean => index < (failure?.index ?? Infinity);

  const readIn = async (lane: Lane, index: number, file: ReadableFile): Promise<void> => {
    let own = { rows: 0, bytes: 0 };
    try {
      tallies[index] = await lane.read(file, (rows, fraction) => {
        if (!isNeeded(index)) throw failure?.error;
        const bytes = fraction * file.sizeBytes;
        done.rows += rows - own.rows;
        done.bytes += bytes - own.bytes;
        own = { rows, bytes };
        bar.update(done.bytes / allBytes, counted(done.rows, 'row'));
      });
    } catch (error) {
      if (isNeeded(index)) failure = { index, error };
    }
  };
  const takeFor = (lane: Lane): [number, ReadableFile] | undefined => {
    const place = unread.findIndex(([index, file]) => isNeeded(index) && lane.canRead(file));
    return place < 0 ? undefined : unread.splice(place, 1)[0];
  };
  await Promise.all(
    lanes.map(async (lane) => {
      for (let next = takeFor(lane); next; next = takeFor(lane)) await readIn(lane, ...next);
    }),
  );
  bar.stop();
  if (failure) throw failure.error;

  const summary = new ReadSummary(pipeline, jobs);
  for (const tally of tallies) summary.add(tally);
  if (summary.tally.events === 0) {
    const names = listed(files.map(({ name }) => name));
    throw new UsageError([`${names}: no row can be used, so nothing was sent.`, ...summary.reasons()].join('\n'));
  }
  for (const warning of summary.tally.warnings) reporter.warn(warning);
  reporter.say(summary.lines().join('\n'));
}

import { UsageError } from '../service/errors.ts';
import { expandPath, type LeftOut, STANDARD_INPUT } from './files/expand-path.ts';
import type { Scratch } from './files/scratch.ts';
import { printable, type StoredFile } from './files/stored-file.ts';
import { OtherTable } from './header.ts';
import { textHeadOf } from './open-table.ts';
import type { Warn } from './rows.ts';

const MAX_REASONS_NAMED = 6;

type Open<Opened> = (file: StoredFile, head: Buffer) => Promise<Opened | string>;

/**
 * Opens each file that a path stands for. `open` gives a string to say why a file is of no use: that is an error if
 * the user named the file, and a warning if it lies in a folder or an archive beside others that are of use.
 */
export async function usableFiles<Opened extends object>(
  path: string,
  scratch: Scratch,
  warn: Warn,
  open: Open<Opened>,
): Promise<Opened[]> {
  const usable: Opened[] = [];
  const skipped: LeftOut[] = [];
  for (const found of await expandPath(path, scratch)) {
    const { name, wasFound } = found;
    const opened = 'why' in found ? found.why : await tryToOpen(found, open);
    if (typeof opened !== 'string') usable.push(opened);
    else if (!wasFound) throw new UsageError(`${name}: ${opened}`);
    // Jobs that write part files leave empty ones.
    else skipped.push('why' in found ? found : { name, wasFound, why: opened, isByProduct: opened === EMPTY });
  }
  const notable = skipped.filter(({ isByProduct }) => !isByProduct);
  if (usable.length === 0) {
    const name = path === '-' ? STANDARD_INPUT : printable(path);
    const lines = summarise([...notable, ...skipped.filter(({ isByProduct }) => isByProduct)]);
    throw new UsageError([`${name}: holds no usable file`, ...lines].join('\n  '));
  }
  for (const line of summarise(notable)) warn(line);
  return usable;
}

const EMPTY = 'is empty';

async function tryToOpen<Opened>(file: StoredFile, open: Open<Opened>): Promise<Opened | string> {
  const head = await textHeadOf(file);
  if (head.length === 0) return EMPTY;
  try {
    return await open(file, head);
  } catch (error) {
    if (error instanceof OtherTable && file.wasFound) return error.why;
    throw error;
  }
}

/** A line for each reason, however many files it holds for. */
function summarise(skipped: readonly LeftOut[]): string[] {
  const byReason = new Map<string, { first: string; count: number }>();
  for (const { name, why } of skipped) {
    const { first = name, count = 0 } = byReason.get(why) ?? {};
    byReason.set(why, { first, count: count + 1 });
  }
  const groups = [...byReason];
  const lines = groups
    .slice(0, MAX_REASONS_NAMED)
    .map(([why, { first, count }]) => `skipped ${first}${count > 1 ? ` (and ${count - 1} more)` : ''}: ${why}`);
  const others = groups.slice(MAX_REASONS_NAMED).reduce((sum, [, { count }]) => sum + count, 0);
  return others > 0 ? [...lines, `skipped ${others} more, for other reasons`] : lines;
}

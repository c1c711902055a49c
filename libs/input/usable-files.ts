import { UsageError } from '../service/errors.ts';
import { expandPath, STANDARD_INPUT } from './files/expand-path.ts';
import type { Scratch } from './files/scratch.ts';
import { printable, type StoredFile } from './files/stored-file.ts';
import { textHeadOf } from './open-table.ts';
import type { Warn } from './rows.ts';

/**
 * Opens each file that a path stands for. `open` gives a string to say why a file is of no use: that is an error if
 * the user named the file, and a warning if it lies in a folder or an archive beside others that are of use.
 */
export async function usableFiles<Opened extends object>(
  path: string,
  scratch: Scratch,
  warn: Warn,
  open: (file: StoredFile, head: Buffer) => Promise<Opened | string>,
): Promise<Opened[]> {
  const usable: Opened[] = [];
  const skipped: string[] = [];
  for (const file of await expandPath(path, scratch)) {
    let opened: Opened | string = 'is a spreadsheet or another office document; save it as CSV';
    if (!file.isOfficeDocument) {
      const head = await textHeadOf(file);
      // Jobs that write part files leave empty ones.
      if (head.length === 0 && file.wasFound) continue;
      opened = head.length === 0 ? 'is empty' : await open(file, head);
    }
    if (typeof opened !== 'string') usable.push(opened);
    else if (file.wasFound) skipped.push(`${file.name}: ${opened}`);
    else throw new UsageError(`${file.name}: ${opened}`);
  }
  if (usable.length === 0) {
    const name = path === '-' ? STANDARD_INPUT : printable(path);
    throw new UsageError([`${name}: holds no usable file`, ...skipped.slice(0, 3)].join('\n  '));
  }
  for (const message of skipped) warn(`skipped ${message}`);
  return usable;
}

import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { containerOf } from './container.ts';
import { headOf } from './peek.ts';
import type { Scratch } from './scratch.ts';
import { diskFile, printable, type StoredFile, unreadable } from './stored-file.ts';
import { zipEntries } from './zip.ts';

export const STANDARD_INPUT = 'standard input';

/** What Hadoop, Spark, editors and file managers leave beside data. */
const BY_PRODUCT = /^[._]|^~\$|\.crc$|^(?:thumbs\.db|desktop\.ini)$/i;

/** The files that a path stands for, in order of name: itself, or those in a folder or zip. `-` is standard input. */
export async function expandPath(path: string, scratch: Scratch): Promise<StoredFile[]> {
  if (path === '-') return unpack(await scratch.spool(process.stdin, STANDARD_INPUT), scratch);
  return walk(path, false, new Set(), scratch);
}

async function walk(path: string, wasFound: boolean, seen: Set<string>, scratch: Scratch): Promise<StoredFile[]> {
  const name = printable(path);
  try {
    const stats = await stat(path);
    if (stats.isFile()) return await unpack(diskFile(path, name, stats.size, wasFound), scratch);
    if (!stats.isDirectory()) {
      // A pipe, such as the shell's <(...), can be read only once.
      return wasFound ? [] : await unpack(await scratch.spool(createReadStream(path), name), scratch);
    }
    const folder = await realpath(path);
    if (seen.has(folder)) return [];
    seen.add(folder);
    const files: StoredFile[][] = [];
    for (const child of (await readdir(path)).sort()) {
      if (!BY_PRODUCT.test(child)) files.push(await walk(join(path, child), true, seen, scratch));
    }
    return files.flat();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code ? unreadable(name, error) : error;
  }
}

async function unpack(file: StoredFile, scratch: Scratch): Promise<StoredFile[]> {
  if (!file.path || containerOf(await headOf(file.open(), 4)) !== 'zip') return [file];
  const entries = await zipEntries(file.path, file, scratch);
  if (!entries) return [{ ...file, isOfficeDocument: true }];
  return [...entries]
    .filter(([path]) => !path.split('/').some((part) => part !== '.' && BY_PRODUCT.test(part)))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, entry]) => entry);
}

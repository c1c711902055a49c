import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { OperationError } from '../../service/errors.ts';
import { containerOf, SIGNATURE_BYTES, TAR_SIGNATURE_BYTES } from './container.ts';
import { contentOf } from './content.ts';
import { headOf } from './peek.ts';
import type { Scratch } from './scratch.ts';
import { diskFile, printable, type StoredFile, unreadable } from './stored-file.ts';
import { tarEntries } from './tar.ts';
import { stampOf } from './unchanged.ts';
import { zipEntries } from './zip.ts';

export const STANDARD_INPUT = 'standard input';

/** Something that is not read. */
export interface LeftOut {
  readonly name: string;
  /** Follows the name: `is empty`. */
  readonly why: string;
  readonly wasFound: boolean;
  /** It cannot hold rows, so it is mentioned only when nothing else is there. */
  readonly isByProduct?: boolean;
}

type Found = StoredFile | LeftOut;

/** What Hadoop, Spark, editors, file managers and file systems leave beside data. */
const BY_PRODUCT =
  /^\.|^~\$|\.crc$|^(?:thumbs\.db|desktop\.ini|lost\+found|__MACOSX|_SUCCESS|_logs|_(?:common_|spark_)?metadata)$|^_(?:committed|started)_/i;
/** Excel and OpenDocument files are zips that hold one of these. */
const OFFICE_PARTS = ['[Content_Types].xml', 'META-INF/manifest.xml'];
/** As in a tar of BTS's monthly zips. */
const MAX_ARCHIVE_DEPTH = 2;

/**
 * The files that a path stands for, in order of name: itself, those in a folder or archive, or the sheets of a workbook.
 * `-` is standard input.
 */
export async function expandPath(path: string, scratch: Scratch): Promise<Found[]> {
  if (path === '-') return unpack(await scratch.spool(process.stdin, STANDARD_INPUT), scratch);
  return walk(path, false, new Set(), scratch);
}

async function walk(path: string, wasFound: boolean, seen: Set<string>, scratch: Scratch): Promise<Found[]> {
  const name = printable(path);
  try {
    const stats = await stat(path);
    if (stats.isFile()) {
      const foundAs = { path, stamp: stampOf(stats) };
      return (await unpack(diskFile(path, name, stats.size, wasFound), scratch)).map((file) => ({ ...file, foundAs }));
    }
    if (!stats.isDirectory()) {
      // A pipe, such as the shell's <(...), can be read only once.
      return wasFound ? [] : await unpack(await scratch.spool(createReadStream(path), name), scratch);
    }
    const folder = await realpath(path);
    if (seen.has(folder)) return [];
    seen.add(folder);
    const files: Found[][] = [];
    for (const child of (await readdir(path)).sort()) {
      const hidden = leftOutByName(child, printable(join(path, child)));
      files.push(hidden ? [hidden] : await walk(join(path, child), true, seen, scratch));
    }
    return files.flat();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code ? unreadable(name, error) : error;
  }
}

function leftOutByName(part: string, name: string): LeftOut | undefined {
  if (BY_PRODUCT.test(part)) return { name, why: 'is hidden, or a by-product', wasFound: true, isByProduct: true };
  // Spark skips the same, and makes the same exception for a folder that names a column.
  if (!part.startsWith('_') || part.includes('=')) return undefined;
  const why =
    part === '_delta_log'
      ? 'is the log of a Delta table; files that the table has dropped are read too, until VACUUM removes them'
      : 'begins with _, which marks what is no data; to read it, name it';
  return { name, why, wasFound: true };
}

async function unpack(file: StoredFile, scratch: Scratch, depth = 0): Promise<Found[]> {
  const container = containerOf(await headOf(file.open(), SIGNATURE_BYTES));
  const { name, wasFound } = file;
  if (container === 'office') {
    return [{ name, wasFound, why: 'is an old or a password-protected office document; save it as .xlsx or CSV' }];
  }
  // These are read from disk, so one in an archive is copied out first.
  const needsPath = container === 'zip' || container === 'bzip2' || container === 'xz';
  const path = file.path ?? (needsPath ? (await scratch.spool(file.open(), name)).path : undefined);
  const mayOpen = depth < MAX_ARCHIVE_DEPTH;
  if (container !== 'zip') {
    const stored = { ...file, path };
    const isTar = mayOpen && containerOf(await headOf(contentOf(stored), TAR_SIGNATURE_BYTES)) === 'tar';
    return isTar ? unpackEach(name, await tarEntries(stored, scratch), scratch, depth + 1) : [stored];
  }
  const entries = await zipEntries(path as string, file, scratch);
  if (OFFICE_PARTS.some((part) => entries.has(part))) {
    if (entries.has('xl/workbook.xml')) return (await import('./workbook.ts')).sheetsOf(file, entries);
    return [{ name, wasFound, why: 'is an office document, but no Excel workbook; save it as CSV or .xlsx' }];
  }
  return mayOpen && file.path ? unpackEach(name, entries, scratch, depth + 1) : [file];
}

async function unpackEach(
  archiveName: string,
  entries: ReadonlyMap<string, StoredFile | undefined>,
  scratch: Scratch,
  depth: number,
): Promise<Found[]> {
  const files: Found[][] = [];
  for (const [inner, entry] of [...entries].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const name = `${archiveName}/${printable(inner)}`;
    const [hidden] = inner.split('/').flatMap((part) => (part === '.' ? [] : (leftOutByName(part, name) ?? [])));
    const faulty = (error: unknown): never => {
      throw error instanceof OperationError ? error : unreadable(name, error);
    };
    if (hidden || !entry) files.push([hidden ?? { name, why: 'is a link, or no plain file', wasFound: true }]);
    else files.push(await unpack(entry, scratch, depth).catch(faulty));
  }
  return files.flat();
}

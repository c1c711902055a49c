import { createReadStream } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { UsageError } from '../../service/errors.ts';

export const CHUNK_BYTES = 256 * 1024;
/** Of an archive. */
export const MAX_ENTRIES = 10_000;
/** The most that a sheet of a workbook can have. */
export const SHEET_ROWS = 1_048_576;

/** A file on disk or in an archive, as it is stored: it may still be packed. */
export interface StoredFile {
  /** For messages; safe to print. */
  readonly name: string;
  readonly sizeBytes: number;
  /** What it takes up on disk, which is less than its size in an archive. */
  readonly packedBytes: number;
  /** It turned up in a folder or an archive, rather than being named by the user. */
  readonly wasFound: boolean;
  /** The names of the folders around it, the outermost first. */
  readonly folders: readonly string[];
  /** A sheet of a workbook, which opens as CSV. */
  readonly isSheet?: boolean;
  /** Unset in an archive. */
  readonly path?: string;
  /** Where it is, if in an archive. */
  readonly entry?: { readonly archivePath: string; readonly archive: Archive; readonly name: string };
  /** What it or its archive was like when it was found. Unset for a private copy. */
  readonly foundAs?: { readonly path: string; readonly stamp: string };
  open(): AsyncIterable<Buffer>;
}

export type Archive = Pick<StoredFile, 'name' | 'packedBytes' | 'folders'>;

export function diskFile(path: string, name: string, sizeBytes: number, wasFound: boolean): StoredFile {
  const open = (): AsyncIterable<Buffer> => createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return { name, sizeBytes, packedBytes: sizeBytes, wasFound, folders: dirname(resolve(path)).split(sep), path, open };
}

export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '?');
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  ELOOP: 'a link that leads to itself',
  Z_BUF_ERROR: 'the compressed data is truncated; download or copy the file again',
  Z_DATA_ERROR: 'the compressed data is damaged; download or copy the file again',
};

export function truncated(): Error {
  return Object.assign(new Error('unexpected end'), { code: 'Z_BUF_ERROR' });
}

export function damaged(): Error {
  return Object.assign(new Error('invalid data'), { code: 'Z_DATA_ERROR' });
}

/** Turns whatever went wrong in reading a file into a message that names it. */
export function unreadable(name: string, cause: unknown, context = 'cannot be read'): UsageError {
  if (cause instanceof UsageError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new UsageError(`${name}: ${CAUSES[code] ?? `${context} (${printable(String(message))})`}`, { cause });
}

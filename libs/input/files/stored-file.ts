import { createReadStream } from 'node:fs';
import { UsageError } from '../../service/errors.ts';

export const CHUNK_BYTES = 256 * 1024;

/** A file on disk or in an archive, as it is stored: it may still be gzipped. */
export interface StoredFile {
  /** For messages; safe to print. */
  readonly name: string;
  readonly sizeBytes: number;
  /** What it takes up on disk, which is less than its size in an archive. */
  readonly packedBytes: number;
  /** It turned up in a folder or an archive, rather than being named by the user. */
  readonly wasFound: boolean;
  /** A spreadsheet or the like: a zip in form, but no archive of files. */
  readonly isOfficeDocument?: boolean;
  /** Unset in an archive. */
  readonly path?: string;
  open(): AsyncIterable<Buffer>;
}

export function diskFile(path: string, name: string, sizeBytes: number, wasFound: boolean): StoredFile {
  const open = (): AsyncIterable<Buffer> => createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return { name, sizeBytes, packedBytes: sizeBytes, wasFound, path, open };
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

/** Turns whatever went wrong in reading a file into a message that names it. */
export function unreadable(name: string, cause: unknown, context = 'cannot be read'): UsageError {
  if (cause instanceof UsageError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new UsageError(`${name}: ${CAUSES[code] ?? `${context} (${printable(String(message))})`}`, { cause });
}

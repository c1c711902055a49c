import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { OperationError, UsageError } from '../../service/errors.ts';
import { contentOf } from './content.ts';
import type { Scratch } from './scratch.ts';
import { MAX_ENTRIES, printable, type StoredFile, unreadable } from './stored-file.ts';

/** Two blocks of zeros. Without them, an archive that was cut between two files would pass for whole. */
const END_MARK = Buffer.alloc(1024);

/**
 * An archive's files by their paths within it; a link has no file. A packed archive can be read only from its start, so
 * each file is copied out, under a name of our own.
 */
export async function tarEntries(archive: StoredFile, scratch: Scratch): Promise<Map<string, StoredFile | undefined>> {
  const entries = (await import('tar-stream')).default.extract();
  const files = new Map<string, StoredFile | undefined>();
  let expandedBytes = 0;
  let tail: Buffer = Buffer.alloc(0);

  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const chunk of contentOf(archive)) {
      expandedBytes += chunk.length;
      tail = Buffer.concat([tail, chunk.subarray(-END_MARK.length)]).subarray(-END_MARK.length);
      yield chunk;
    }
  }

  async function copyOut(): Promise<void> {
    let count = 0;
    for await (const entry of entries) {
      if (++count > MAX_ENTRIES) throw new UsageError(`${archive.name}: holds more than ${MAX_ENTRIES} files`);
      const { type } = entry.header;
      const inner = entry.header.name.replace(/^(?:\.?\/)+/, '');
      if (type === 'file' || type === 'contiguous-file') {
        const copy = await scratch.spool(Readable.from(entry), `${archive.name}/${printable(inner)}`);
        // Where a file was added again, the later version holds.
        files.set(inner, { ...copy, wasFound: true, folders: [...archive.folders, ...inner.split('/').slice(0, -1)] });
      } else {
        entry.resume();
        if (type !== 'directory') files.set(inner, undefined);
      }
    }
  }

  const [fed, copied] = await Promise.allSettled([pipeline(bytes(), entries), copyOut()]);
  const failures = [fed, copied].flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  if (failures.length === 0 && !tail.equals(END_MARK)) failures.push(new Error('its end is missing'));
  const failure = failures.find((error) => error instanceof OperationError) ?? failures.find(isOwn) ?? failures[0];
  if (failure instanceof OperationError) throw failure;
  if (failure) throw unreadable(archive.name, failure, 'the tar archive is truncated or damaged');
  // A packed file within is judged by its share of what the archive takes up.
  const share = archive.packedBytes / expandedBytes;
  for (const [inner, file] of files) if (file) files.set(inner, { ...file, packedBytes: file.sizeBytes * share });
  return files;

  /** One that is about the archive. The others only follow from it, or from the library's. */
  function isOwn(error: unknown): boolean {
    return error instanceof UsageError && error.message.startsWith(`${archive.name}: `);
  }
}

import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UsageError } from '../../service/errors.ts';
import { containerOf } from './container.ts';
import { peek } from './peek.ts';
import { CHUNK_BYTES, type StoredFile, unreadable } from './stored-file.ts';

/** Real data expands 4 to 10 times. Small files may expand more, as they can do no harm. */
const MAX_EXPANSION = 200;
const HARMLESS_BYTES = 256 * 1024 * 1024;

export function checkExpansion(name: string, packedBytes: number, expandedBytes: number): void {
  if (expandedBytes > HARMLESS_BYTES && expandedBytes > packedBytes * MAX_EXPANSION) {
    throw new UsageError(`${name}: expands to more than ${MAX_EXPANSION} times its size, far more than real data does`);
  }
}

/** A file's bytes, gunzipped if need be. `onProgress` is told what fraction of the file they have come from. */
export async function* contentOf(file: StoredFile, onProgress?: (fraction: number) => void): AsyncGenerator<Buffer> {
  try {
    const [head, stored] = await peek(file.open(), 2);
    // A failure reaches us through the iteration, so the callback has nothing to do.
    const gunzip =
      containerOf(head) === 'gzip' ? pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : undefined;
    let expandedBytes = 0;
    for await (const chunk of (gunzip as AsyncIterable<Buffer> | undefined) ?? stored) {
      expandedBytes += chunk.length;
      checkExpansion(file.name, file.packedBytes, expandedBytes);
      onProgress?.(Math.min(1, (gunzip?.bytesWritten ?? expandedBytes) / file.sizeBytes));
      yield chunk;
    }
  } catch (error) {
    throw unreadable(file.name, error);
  }
}

/** SHA-256 of the content, so a gzipped, zipped or renamed copy has the same. */
export async function digestOf(file: StoredFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of contentOf(file)) hash.update(chunk);
  return hash.digest('hex');
}

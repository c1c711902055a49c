import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UsageError } from '../../service/errors.ts';
import { containerOf, SIGNATURE_BYTES } from './container.ts';
import type { Piece } from './in-worker.ts';
import { headOf } from './peek.ts';
import { CHUNK_BYTES, type StoredFile, unreadable } from './stored-file.ts';

/** Real data expands 4 to 10 times. Small files may expand more, as they can do no harm. */
const MAX_EXPANSION = 200;
const HARMLESS_BYTES = 256 * 1024 * 1024;

export function checkExpansion(name: string, packedBytes: number, expandedBytes: number): void {
  if (expandedBytes > HARMLESS_BYTES && expandedBytes > packedBytes * MAX_EXPANSION) {
    throw new UsageError(`${name}: expands to more than ${MAX_EXPANSION} times its size, far more than real data does`);
  }
}

/** A file's bytes, unpacked if need be. `onProgress` is told what fraction of the file they have come from. */
export async function* contentOf(file: StoredFile, onProgress?: (fraction: number) => void): AsyncGenerator<Buffer> {
  try {
    let expandedBytes = 0;
    for await (const { bytes, packedBytes } of piecesOf(file)) {
      expandedBytes += bytes.length;
      const fraction = Math.min(1, packedBytes / file.sizeBytes);
      // By what has been read so far, so that a large file is refused as soon as a small one.
      checkExpansion(file.name, fraction * file.packedBytes, expandedBytes);
      onProgress?.(fraction);
      if (bytes.length > 0) yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  } catch (error) {
    throw unreadable(file.name, error);
  }
}

async function* piecesOf(file: StoredFile): AsyncGenerator<Piece> {
  const container = file.isSheet ? undefined : containerOf(await headOf(file.open(), SIGNATURE_BYTES));
  if (container === 'bzip2' && file.path) yield* (await import('./bzip2.ts')).unpackBzip2(file.path);
  else if (container === 'xz' && file.path) yield* (await import('./xz.ts')).unpackXz(file.path);
  else if (container === 'zstd') yield* (await import('./zstd.ts')).unpackZstd(file.open());
  else if (container === 'gzip') {
    // A failure reaches us through the iteration, so the callback has nothing to do.
    const gunzip = pipeline(file.open(), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    for await (const bytes of gunzip) yield { bytes, packedBytes: gunzip.bytesWritten };
  } else {
    let packedBytes = 0;
    for await (const bytes of file.open()) {
      packedBytes += bytes.length;
      yield { bytes, packedBytes };
    }
  }
}

/** SHA-256 of the content, so a packed or renamed copy has the same. `notes` are what its folders add to it. */
export async function digestOf(file: StoredFile, notes: readonly string[] = []): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of contentOf(file)) hash.update(chunk);
  for (const note of notes) hash.update(`\0${note}`);
  return hash.digest('hex');
}

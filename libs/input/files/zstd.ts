import { Decompress } from 'fzstd';
import xxhash from 'xxhash-wasm';
import type { Piece } from './in-worker.ts';
import { damaged, truncated } from './stored-file.ts';

const FRAME_MAGIC = 0xfd2fb528;
/** Of the frames that hold no data, less its last four bits. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const RUN_BLOCK = 1;
/** The zstd command stops at the same. */
const MAX_WINDOW_BYTES = 128 * 1024 * 1024;
const SKIP_STEP_BYTES = 64 * 1024;

/**
 * The library checks no checksum, and unpacks at once all that it is given. So the frames are walked here, and it gets
 * one block, of at most 128 KiB, at a time.
 */
export async function* unpackZstd(source: AsyncIterable<Buffer>): AsyncGenerator<Piece> {
  const { create64 } = await xxhash();
  const input = new ByteReader(source);
  try {
    while (await input.has(1)) {
      const magic = await input.take(4);
      if (magic.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC) {
        let left = (await input.take(4)).readUInt32LE();
        while (left > 0) left -= (await input.take(Math.min(left, SKIP_STEP_BYTES))).length;
        continue;
      }
      if (magic.readUInt32LE() !== FRAME_MAGIC) throw damaged();
      const { header, hasChecksum } = await frameHeader(input);
      const hash = create64();
      const unpacked: Uint8Array[] = [];
      const decoder = new Decompress((bytes) => void unpacked.push(bytes));
      for (let parts = [magic, header], isLast = false; !isLast; parts = []) {
        const blockHeader = await input.take(3);
        const bits = blockHeader.readUIntLE(0, 3);
        isLast = (bits & 1) === 1;
        const block = await input.take(((bits >> 1) & 3) === RUN_BLOCK ? 1 : bits >> 3);
        const checksum = await input.take(isLast && hasChecksum ? 4 : 0);
        decoder.push(Buffer.concat([...parts, blockHeader, block, checksum]), isLast);
        for (const bytes of unpacked) hash.update(bytes);
        if (checksum.length > 0 && checksum.readUInt32LE() !== Number(hash.digest() & 0xffffffffn)) throw damaged();
        for (const bytes of unpacked.splice(0)) yield { bytes, packedBytes: input.position };
      }
    }
  } finally {
    await input.close();
  }
}

async function frameHeader(input: ByteReader): Promise<{ header: Buffer; hasChecksum: boolean }> {
  const descriptor = await input.take(1);
  const flags = descriptor.readUInt8();
  const isOneSegment = (flags & 0x20) !== 0;
  const window = await input.take(isOneSegment ? 0 : 1);
  const dictionary = await input.take([0, 1, 2, 4][flags & 3] as number);
  const size = await input.take([Number(isOneSegment), 2, 4, 8][flags >> 6] as number);
  if (dictionary.some(Boolean)) throw new Error('it was packed with a dictionary; unpack it first');
  const windowBytes = isOneSegment
    ? size.reduceRight((sum, byte) => sum * 256 + byte, 0)
    : 2 ** (10 + (window.readUInt8() >> 3));
  if (windowBytes > MAX_WINDOW_BYTES) throw new Error('it was packed with a window over 128 MiB; unpack it first');
  return { header: Buffer.concat([descriptor, window, dictionary, size]), hasChecksum: (flags & 4) !== 0 };
}

class ByteReader {
  position = 0;
  readonly #chunks: AsyncIterator<Buffer>;
  #held: Buffer = Buffer.alloc(0);

  constructor(source: AsyncIterable<Buffer>) {
    this.#chunks = source[Symbol.asyncIterator]();
  }

  async has(length: number): Promise<boolean> {
    while (this.#held.length < length) {
      const next = await this.#chunks.next();
      if (next.done) return false;
      this.#held = Buffer.concat([this.#held, next.value]);
    }
    return true;
  }

  async take(length: number): Promise<Buffer> {
    if (!(await this.has(length))) throw truncated();
    const taken = this.#held.subarray(0, length);
    this.#held = this.#held.subarray(length);
    this.position += length;
    return taken;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

import { type FileHandle, open } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { type Decoder, inWorker, type Piece } from './in-worker.ts';
import { damaged, truncated } from './stored-file.ts';

interface Range {
  readonly start: number;
  /** Inclusive. */
  readonly end: number;
}

/** Of a stream's header, and of its footer. */
const END_BYTES = 12;
const MAX_INDEX_BYTES = 16 * 1024 * 1024;
const MAX_PADDING_BYTES = 64 * 1024;
/** The library's codes for a sound file that it cannot unpack. */
const UNSUPPORTED_CODES = ['2', '3', '4', '6'];

const decode: Decoder<{ library: string; path: string; streams: Range[] }> = async (load, job, emit) => {
  const { createReadStream }: typeof import('node:fs') = load('node:fs');
  for (const range of job.streams) {
    const packed = createReadStream(job.path, range);
    const chunks = packed[Symbol.asyncIterator]();
    const source = new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    for await (const bytes of new (load(job.library).XzReadableStream)(source)) {
      emit({ bytes, packedBytes: range.start + packed.bytesRead });
    }
  }
};

export async function* unpackXz(path: string): AsyncGenerator<Piece> {
  const file = await open(path);
  const streams = await streamsIn(file).finally(() => file.close());
  const library = createRequire(import.meta.url).resolve('xz-decompress');
  try {
    yield* inWorker(decode, { library, path, streams });
  } catch (error) {
    const code = /error code (\d+)$/.exec((error as Error).message)?.[1];
    if (code === undefined) throw error;
    if (!UNSUPPORTED_CODES.includes(code)) throw damaged();
    throw new Error('it was packed with a SHA-256 check, a filter or a very large dictionary; unpack it first');
  }
}

/** The library stops at the end of the first stream without a word, so it is given them one by one. */
async function streamsIn(file: FileHandle): Promise<Range[]> {
  const bytesBefore = async (end: number, length: number): Promise<Buffer> => {
    if (length > end) throw truncated();
    return (await file.read(Buffer.alloc(length), 0, length, end - length)).buffer;
  };
  const streams: Range[] = [];
  for (let end = (await file.stat()).size; end > 0; ) {
    const tail = await bytesBefore(end, Math.min(end, MAX_PADDING_BYTES));
    end -= tail.length - 1 - tail.findLastIndex((byte) => byte !== 0);
    const footer = await bytesBefore(end, END_BYTES);
    const indexBytes = (footer.readUInt32LE(4) + 1) * 4;
    if (footer.toString('latin1', 10) !== 'YZ' || indexBytes > MAX_INDEX_BYTES) throw truncated();
    const start = end - 2 * END_BYTES - indexBytes - blockBytesIn(await bytesBefore(end - END_BYTES, indexBytes));
    if (start < 0) throw truncated();
    streams.push({ start, end: end - 1 });
    end = start;
  }
  return streams.reverse();
}

/** An index is a zero, the number of blocks, and the packed and the unpacked size of each. */
function blockBytesIn(index: Buffer): number {
  let at = 1;
  const next = (): number => {
    let value = 0;
    for (let weight = 1; ; weight *= 0x80) {
      const byte = index[at++];
      if (byte === undefined || weight > 2 ** 49) throw truncated();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
  };
  let total = 0;
  for (let blocks = next(); blocks > 0; blocks--) {
    total += Math.ceil(next() / 4) * 4;
    next();
  }
  return total;
}

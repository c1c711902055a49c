import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';

/** We never compress, so a codec is loaded only if another writer uses it. */
const load = createRequire(import.meta.url);

/** Clients fill a batch with about 1 MiB. Without a limit, a few kilobytes could take all the memory. */
export const MAX_EXPANDED_BYTES = 128 * 1024 * 1024;

const SNAPPY_STREAM_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const SNAPPY_STREAM_HEADER_BYTES = 16;

/** `codec` is the low three bits of a batch's attributes. */
export function decompress(codec: number, data: Buffer): Buffer {
  switch (codec) {
    case 0:
      return data;
    case 1:
      return gunzipSync(data, { maxOutputLength: MAX_EXPANDED_BYTES });
    case 2:
      return unsnappy(data);
    case 3:
      // It takes no limit, but the format cannot expand more than 255 times.
      return (load('lz4-napi') as typeof import('lz4-napi')).decompressFrameSync(data);
    case 4:
      return unzstd(data);
    default:
      throw new Error(`unknown compression ${codec}`);
  }
}

/** librdkafka writes one raw block; Java writes a header, then blocks that each start with their length. */
function unsnappy(data: Buffer): Buffer {
  const isFramed = data.subarray(0, SNAPPY_STREAM_MAGIC.length).equals(SNAPPY_STREAM_MAGIC);
  if (!isFramed) return unsnappyBlock(data, MAX_EXPANDED_BYTES);
  const blocks: Buffer[] = [];
  let room = MAX_EXPANDED_BYTES;
  for (let start = SNAPPY_STREAM_HEADER_BYTES; start < data.length; ) {
    const end = start + 4 <= data.length ? start + 4 + data.readUInt32BE(start) : Infinity;
    if (end > data.length) throw new Error('a Snappy block is cut short');
    const block = unsnappyBlock(data.subarray(start + 4, end), room);
    blocks.push(block);
    room -= block.length;
    start = end;
  }
  return Buffer.concat(blocks);
}

function unsnappyBlock(block: Buffer, room: number): Buffer {
  // A block starts with the length that it expands to, which the library would set aside at once.
  let length = 0;
  for (let at = 0, byte = 0x80; byte & 0x80 && at < block.length; at++) {
    byte = block.readUInt8(at);
    length += (byte & 0x7f) * 128 ** at;
  }
  if (length > room) throw new Error(`it expands to more than ${MAX_EXPANDED_BYTES} bytes`);
  const { uncompressSync } = load('snappy') as { uncompressSync(block: Buffer, options: { asBuffer: true }): Buffer };
  try {
    return uncompressSync(block, { asBuffer: true });
  } catch (cause) {
    throw new Error(`a Snappy block is damaged (${(cause as Error).message})`, { cause });
  }
}

function unzstd(data: Buffer): Buffer {
  const { Decompress } = load('fzstd') as typeof import('fzstd');
  const blocks: Uint8Array[] = [];
  let room = MAX_EXPANDED_BYTES;
  new Decompress((block) => {
    room -= block.length;
    if (room < 0) throw new Error(`it expands to more than ${MAX_EXPANDED_BYTES} bytes`);
    blocks.push(block);
  }).push(data, true);
  return Buffer.concat(blocks);
}

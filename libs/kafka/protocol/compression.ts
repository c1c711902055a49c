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
  const { uncompress } = load('snappyjs') as typeof import('snappyjs');
  const isFramed = data.subarray(0, SNAPPY_STREAM_MAGIC.length).equals(SNAPPY_STREAM_MAGIC);
  if (!isFramed) return uncompress(checkedSnappy(data), MAX_EXPANDED_BYTES);
  const blocks: Buffer[] = [];
  let room = MAX_EXPANDED_BYTES;
  for (let start = SNAPPY_STREAM_HEADER_BYTES; start < data.length; ) {
    const end = start + 4 <= data.length ? start + 4 + data.readUInt32BE(start) : Infinity;
    if (end > data.length) throw new Error('a Snappy block is cut short');
    const block = uncompress(checkedSnappy(data.subarray(start + 4, end)), room);
    blocks.push(block);
    room -= block.length;
    start = end;
  }
  return Buffer.concat(blocks);
}

/** snappyjs reads a literal's length as signed, and can then go round for ever. It also pads a short block with zeros. */
function checkedSnappy(block: Buffer): Buffer {
  let at = 0;
  let left = 0;
  for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
    byte = block.readUInt8(at++);
    left += (byte & 0x7f) * scale;
  }
  // The library refuses that much by itself.
  if (left > MAX_EXPANDED_BYTES) return block;
  while (at < block.length) {
    const tag = block[at++] as number;
    const kind = tag & 3;
    const size = tag >> 2;
    if (kind === 0) {
      const lengthBytes = Math.max(0, size - 59);
      const length = (lengthBytes > 0 ? block.readUIntLE(at, lengthBytes) : size) + 1;
      at += lengthBytes + length;
      left -= length;
    } else {
      at += kind === 3 ? 4 : kind;
      left -= kind === 1 ? (size & 7) + 4 : size + 1;
    }
  }
  if (at !== block.length || left !== 0) throw new Error('a Snappy block does not have the length that it states');
  return block;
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

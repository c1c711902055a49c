import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';

/** We never compress, so a codec is loaded only if another writer uses it. */
const load = createRequire(import.meta.url);

const SNAPPY_STREAM_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const SNAPPY_STREAM_HEADER_BYTES = 16;

/** `codec` is the low three bits of a batch's attributes. */
export function decompress(codec: number, data: Buffer): Buffer {
  switch (codec) {
    case 0:
      return data;
    case 1:
      return gunzipSync(data);
    case 2:
      return unsnappy(data);
    case 3:
      return (load('lz4-napi') as typeof import('lz4-napi')).decompressFrameSync(data);
    case 4: {
      const bytes = (load('fzstd') as typeof import('fzstd')).decompress(data);
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    default:
      throw new Error(`unknown compression ${codec}`);
  }
}

/** librdkafka writes one raw block; Java writes a header, then blocks that each start with their length. */
function unsnappy(data: Buffer): Buffer {
  const { uncompress } = load('snappyjs') as typeof import('snappyjs');
  if (!data.subarray(0, SNAPPY_STREAM_MAGIC.length).equals(SNAPPY_STREAM_MAGIC)) return uncompress(data);
  const blocks: Buffer[] = [];
  for (let start = SNAPPY_STREAM_HEADER_BYTES; start < data.length; ) {
    const end = start + 4 + data.readUInt32BE(start);
    blocks.push(uncompress(data.subarray(start + 4, end)));
    start = end;
  }
  return Buffer.concat(blocks);
}

import { crc32c } from '@node-rs/crc32';
import { viewOf } from '../../avro/view.ts';
import { copyWords, SPARE_BYTES } from '../../avro/words.ts';
import { AT, ATTRIBUTE, MAGIC } from './batch-layout.ts';
import { borrowBuffer, giveBack } from './buffer-pool.ts';
import type { ProducerIdentity } from './kafkajs.ts';

/** The attributes, the time delta, the header count and four varints. */
const MAX_RECORD_OVERHEAD_BYTES = 3 + 4 * 5;
/** Below this, a loop is faster than a call into `Buffer.copy`. */
const SHORT_COPY_BYTES = 96;

/** Writes records straight into one buffer: kafkajs allocates a dozen objects for each, and manages 180,000 a second. */
export class BatchBuilder {
  #data: Buffer = Buffer.allocUnsafe(1024);
  #view = viewOf(this.#data);
  #size: number = AT.records;
  #count = 0;

  get size(): number {
    return this.#size;
  }

  get count(): number {
    return this.#count;
  }

  /**
   * The value is `prefix`, then `source` from `start` to `end`; it is null if `source` is. A short one is copied sooner
   * with a `view` of `source`, which must have `SPARE_BYTES` after `end`.
   */
  append(key: Buffer | null, prefix: Buffer, source: Buffer | null, start: number, end: number, view?: DataView): void {
    const keyLength = key ? key.length : -1;
    const valueLength = source ? prefix.length + end - start : -1;
    const payloadBytes = Math.max(keyLength, 0) + Math.max(valueLength, 0);
    this.#reserve(payloadBytes + MAX_RECORD_OVERHEAD_BYTES + SPARE_BYTES);
    const data = this.#data;
    const recordBytes = 3 + varintSize(this.#count) + varintSize(keyLength) + varintSize(valueLength) + payloadBytes;
    let at = writeVarint(data, this.#size, recordBytes);
    data[at++] = 0; // attributes
    data[at++] = 0; // time since the batch's timestamp
    at = writeVarint(data, at, this.#count++);
    at = writeVarint(data, at, keyLength);
    if (key) at = copyBytes(data, at, key, 0, keyLength);
    at = writeVarint(data, at, valueLength);
    if (source) {
      at = copyBytes(data, at, prefix, 0, prefix.length);
      if (view && end - start <= SHORT_COPY_BYTES) copyWords(this.#view, at, view, start, end - start);
      else copyBytes(data, at, source, start, end);
      at += end - start;
    }
    data[at++] = 0; // headers
    this.#size = at;
  }

  /** The timestamp is the time of sending, never of the event: retention would delete old events at once. */
  finish(producer: ProducerIdentity, baseSequence: number, timestamp: number): Buffer {
    const data = this.#data.subarray(0, this.#size);
    data.writeBigInt64BE(0n, AT.baseOffset);
    data.writeInt32BE(data.length - AT.leaderEpoch, AT.length);
    data.writeInt32BE(-1, AT.leaderEpoch);
    data.writeInt8(MAGIC, AT.magic);
    data.writeInt16BE(ATTRIBUTE.transactional, AT.attributes);
    data.writeInt32BE(this.#count - 1, AT.lastOffsetDelta);
    data.writeBigInt64BE(BigInt(timestamp), AT.firstTimestamp);
    data.writeBigInt64BE(BigInt(timestamp), AT.maxTimestamp);
    data.writeBigInt64BE(BigInt(producer.producerId), AT.producerId);
    data.writeInt16BE(producer.producerEpoch, AT.producerEpoch);
    data.writeInt32BE(baseSequence, AT.baseSequence);
    data.writeInt32BE(this.#count, AT.count);
    data.writeUInt32BE(crc32c(data.subarray(AT.attributes)), AT.crc);
    return data;
  }

  /** Ends the life of the builder, and of what `finish` returned. */
  release(): void {
    giveBack(this.#data);
    this.#data = Buffer.alloc(0);
  }

  #reserve(bytes: number): void {
    if (this.#size + bytes <= this.#data.length) return;
    const larger = borrowBuffer(Math.max(this.#size + bytes, this.#data.length * 2));
    this.#data.copy(larger, 0, 0, this.#size);
    giveBack(this.#data);
    this.#data = larger;
    this.#view = viewOf(larger);
  }
}

/** Returns where it ends, as does `copyBytes`. */
function writeVarint(data: Buffer, start: number, value: number): number {
  let at = start;
  let rest = zigZag(value);
  for (; rest > 0x7f; rest >>>= 7) data[at++] = (rest & 0x7f) | 0x80;
  data[at] = rest;
  return at + 1;
}

function copyBytes(data: Buffer, at: number, source: Buffer, start: number, end: number): number {
  if (end - start > SHORT_COPY_BYTES) return at + source.copy(data, at, start, end);
  let to = at;
  for (let from = start; from < end; from++) data[to++] = source[from] as number;
  return to;
}

function zigZag(value: number): number {
  return ((value << 1) ^ (value >> 31)) >>> 0;
}

function varintSize(value: number): number {
  return ((38 - Math.clz32(zigZag(value) | 1)) / 7) | 0;
}

import { crc32c } from '@node-rs/crc32';
import { BLOCK_RECORDS, type RecordBlock } from '../../engine/task/record-block.ts';
import type { LogRecord } from '../../engine/task/task.ts';
import { OperationError } from '../../service/errors.ts';
import { AT, ATTRIBUTE, MAGIC, readInt64 } from './batch-layout.ts';
import { decompress } from './compression.ts';

export interface AbortedTransaction {
  readonly producerId: number;
  readonly firstOffset: number;
}

export class CorruptBatchError extends OperationError {}

const MAX_VARINT_SCALE = 2 ** 62;

/** The whole batches of a response; the broker may cut the last one short. */
export function splitBatches(data: Buffer): Buffer[] {
  const batches: Buffer[] = [];
  for (let start = 0; start + AT.records <= data.length; ) {
    const end = start + AT.leaderEpoch + data.readInt32BE(start + AT.length);
    if (end > data.length) break;
    const batch = data.subarray(start, Math.max(end, start));
    if (batch.length < AT.records || batch[AT.magic] !== MAGIC) {
      throw new CorruptBatchError('a batch is not in message format 2');
    }
    if (crc32c(batch.subarray(AT.attributes)) !== batch.readUInt32BE(AT.crc)) {
      throw new CorruptBatchError(`the batch at offset ${readInt64(batch, AT.baseOffset)} fails its checksum`);
    }
    batches.push(batch);
    start = end;
  }
  return batches;
}

/** From the header, not the last record: compaction can leave a batch with none, and a reader would never pass it. */
export function offsetAfter(batch: Buffer): number {
  return readInt64(batch, AT.baseOffset) + batch.readInt32BE(AT.lastOffsetDelta) + 1;
}

/** Whether some offset from `from` up to the end of the batches has no record, as happens after compaction. */
export function hasGaps(batches: readonly Buffer[], from: number): boolean {
  let expected = from;
  return batches.some((batch) => {
    const isApart = readInt64(batch, AT.baseOffset) > expected;
    expected = offsetAfter(batch);
    return isApart || batch.readInt32BE(AT.count) <= batch.readInt32BE(AT.lastOffsetDelta);
  });
}

/** Drops transaction markers, and the batches of aborted transactions. The broker lists those in no useful order. */
export function committedBatches(batches: readonly Buffer[], aborted: readonly AbortedTransaction[]): Buffer[] {
  const upcoming = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const abortedProducers = new Set<number>();
  return batches.filter((batch) => {
    while ((upcoming.at(-1)?.firstOffset ?? Infinity) < offsetAfter(batch)) {
      abortedProducers.add((upcoming.pop() as AbortedTransaction).producerId);
    }
    const attributes = batch.readInt16BE(AT.attributes);
    const producerId = readInt64(batch, AT.producerId);
    if (!(attributes & ATTRIBUTE.control))
      return !(attributes & ATTRIBUTE.transactional && abortedProducers.has(producerId));
    if (isAbortMarker(batch)) abortedProducers.delete(producerId);
    return false;
  });
}

function isAbortMarker(controlBatch: Buffer): boolean {
  const cursor = new RecordCursor([controlBatch], 0);
  if (!cursor.next()) return false;
  // The key is a version and a type, two bytes each; type 0 is an abort.
  const key = cursor.keyBytes();
  if (!key || key.length < 4) throw new CorruptBatchError(`the marker at offset ${cursor.offset} has no type`);
  return key.readInt16BE(2) === 0;
}

/** Walks the records of some batches. It is itself the current record, so reading allocates nothing. */
export class RecordCursor implements LogRecord {
  offset = -1;
  timestamp = -1;
  data: Buffer = Buffer.alloc(0);
  start = -1;
  end = -1;
  readonly #batches: readonly Buffer[];
  readonly #fromOffset: number;
  #batchIndex = 0;
  #remaining = 0;
  #baseOffset = 0;
  #baseTimestamp = 0;
  #hasOwnTimestamps = true;
  #at = 0;
  #keyStart = -1;
  #keyEnd = -1;

  /** A fetch returns whole batches, so the first may begin before `fromOffset`. */
  constructor(batches: readonly Buffer[], fromOffset: number) {
    this.#batches = batches;
    this.#fromOffset = fromOffset;
  }

  next(): boolean {
    do {
      while (this.#remaining <= 0) if (!this.#openNextBatch()) return false;
      this.#remaining--;
      this.#readRecord();
    } while (this.offset < this.#fromOffset);
    return true;
  }

  /** Moves past the next records of one batch, and puts them into the block. False if there are no more. */
  fill(block: RecordBlock): boolean {
    if (!this.next()) return false;
    block.begin(this.data);
    block.add(this.offset, this.timestamp, this.start, this.end);
    const count = Math.min(this.#remaining, BLOCK_RECORDS - 1);
    this.#remaining -= count;
    for (let left = count; left > 0; left--) {
      this.#readRecord();
      block.add(this.offset, this.timestamp, this.start, this.end);
    }
    return true;
  }

  keyBytes(): Buffer | null {
    return this.#keyStart < 0 ? null : this.data.subarray(this.#keyStart, this.#keyEnd);
  }

  key(): string | undefined {
    return this.keyBytes()?.toString();
  }

  #openNextBatch(): boolean {
    const batch = this.#batches[this.#batchIndex];
    if (!batch) return false;
    this.#batchIndex++;
    const attributes = batch.readInt16BE(AT.attributes);
    this.#remaining = batch.readInt32BE(AT.count);
    this.#baseOffset = readInt64(batch, AT.baseOffset);
    this.#hasOwnTimestamps = !(attributes & ATTRIBUTE.logAppendTime);
    this.#baseTimestamp = readInt64(batch, this.#hasOwnTimestamps ? AT.firstTimestamp : AT.maxTimestamp);
    this.#at = 0;
    try {
      if (this.#remaining > 0) this.data = decompress(attributes & ATTRIBUTE.codec, batch.subarray(AT.records));
    } catch (cause) {
      const why = (cause as Error).message;
      throw new CorruptBatchError(`the batch at offset ${this.#baseOffset} cannot be decompressed: ${why}`, { cause });
    }
    return true;
  }

  #readRecord(): void {
    const length = this.#readVarint();
    const recordEnd = this.#at + length;
    this.#at++; // attributes
    const timeDelta = this.#readVarint();
    this.timestamp = this.#hasOwnTimestamps ? this.#baseTimestamp + timeDelta : this.#baseTimestamp;
    this.offset = this.#baseOffset + this.#readVarint();
    const keyLength = this.#readVarint();
    this.#keyStart = keyLength < 0 ? -1 : this.#at;
    if (keyLength > 0) this.#at += keyLength;
    this.#keyEnd = this.#at;
    const valueLength = this.#readVarint();
    this.start = valueLength < 0 ? -1 : this.#at;
    this.end = valueLength < 0 ? -1 : this.#at + valueLength;
    if (!(this.#at <= recordEnd && this.end <= recordEnd && recordEnd <= this.data.length)) {
      throw new CorruptBatchError(`a record of the batch at offset ${this.#baseOffset} overruns its bounds`);
    }
    this.#at = recordEnd;
  }

  #readVarint(): number {
    const { data } = this;
    const at = this.#at;
    if (at + 1 >= data.length) return this.#readLongVarint();
    // Nearly all take one byte or two.
    let code = data[at] as number;
    if (code < 0x80) this.#at = at + 1;
    else {
      code = (code & 0x7f) | ((data[at + 1] as number) << 7);
      if (code >= 0x4000) return this.#readLongVarint();
      this.#at = at + 2;
    }
    return (code >> 1) ^ -(code & 1);
  }

  /** Past the end of the data it reads zeros, and the record then fails its bounds. */
  #readLongVarint(): number {
    let byte = this.data[this.#at++] ?? 0;
    const isNegative = byte & 1;
    let value = (byte & 0x7f) >> 1;
    for (let scale = 64; byte & 0x80; scale *= 128) {
      if (scale > MAX_VARINT_SCALE) {
        throw new CorruptBatchError(`a number in the batch at offset ${this.#baseOffset} has more than 64 bits`);
      }
      byte = this.data[this.#at++] ?? 0;
      value += (byte & 0x7f) * scale;
    }
    return isNegative ? -value - 1 : value;
  }
}

/** Record batches as a broker would return them, written with kafkajs's encoder rather than ours. */
import { crc32c } from '@node-rs/crc32';
import { AT, ATTRIBUTE } from '../protocol/batch-layout.ts';
import { committedBatches, RecordCursor, splitBatches } from '../protocol/batch-reader.ts';
import { StockEncoder } from './stock-kafkajs.ts';

export function recordBytes(records) {
  const encoded = records.map(({ key = null, value = null, timeDelta = 0, offsetDelta, headers = [] }, index) => {
    const record = new StockEncoder().writeInt8(0).writeVarLong(timeDelta);
    record.writeVarInt(offsetDelta ?? index);
    record.writeVarIntBytes(key).writeVarIntBytes(value).writeVarInt(headers.length);
    for (const [name, text] of headers) record.writeVarIntString(name).writeVarIntBytes(text);
    return new StockEncoder().writeVarIntBytes(record.buffer).buffer;
  });
  return Buffer.concat(encoded);
}

export function batchOf(options) {
  const { offset = 0, records = [], span = records.length, producerId = -1, body = recordBytes(records) } = options;
  const { attributes = producerId < 0 ? 0 : ATTRIBUTE.transactional, firstTime = 1000, maxTime = 2000 } = options;
  const checked = new StockEncoder().writeInt16(attributes).writeInt32(span - 1);
  checked.writeInt64(firstTime).writeInt64(maxTime).writeInt64(producerId).writeInt16(0).writeInt32(0);
  checked.writeInt32(records.length).writeBuffer(body);
  const rest = new StockEncoder().writeInt32(0).writeInt8(2).writeUInt32(0).writeBuffer(checked.buffer);
  return resealed(new StockEncoder().writeInt64(offset).writeBytes(rest.buffer).buffer);
}

export function markerOf(offset: number, producerId: number, outcome: 'abort' | 'commit') {
  const records = [{ key: Buffer.from([0, 0, 0, outcome === 'abort' ? 0 : 1]), value: Buffer.alloc(6) }];
  return batchOf({ offset, producerId, records, attributes: ATTRIBUTE.transactional | ATTRIBUTE.control });
}

/** With a right checksum, so that damage gets past it. */
export function resealed(batch: Buffer) {
  batch.writeUInt32BE(crc32c(batch.subarray(AT.attributes)), AT.crc);
  return batch;
}

export function recordsOf(cursor: RecordCursor) {
  const records = [];
  while (cursor.next()) {
    const { offset, timestamp, data, start, end } = cursor;
    const key = cursor.keyBytes();
    const value = start < 0 ? null : Buffer.from(data.subarray(start, end));
    records.push({ offset, timestamp, key: key && Buffer.from(key), value });
  }
  return records;
}

export function readCommitted(batches: Buffer[], aborted = [], fromOffset = 0) {
  return recordsOf(new RecordCursor(committedBatches(splitBatches(Buffer.concat(batches)), aborted), fromOffset));
}

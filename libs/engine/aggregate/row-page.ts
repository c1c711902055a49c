/** Some closed rows of an aggregate, deflated: one key of state. */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { Writer } from '../../avro/writer.ts';
import { fromSecondLayout, type RowState, rowStateShape, secondRowStateShape } from './window-state.ts';

export const rowPageShape = avro.record('RowPage', 'Closed rows, and enough about them to leave most pages shut.', {
  rows: avro.int,
  firstDay: avro.field(avro.double, 'Of the shares that are in history; Infinity if none is.'),
  lastDay: avro.double,
  serial: avro.field(avro.long, 'The one that all those shares have, or -1.'),
  sealableAt: avro.field(avro.double, 'The earliest end of a row that has nothing in history.'),
  entries: avro.field(avro.bytes, 'Deflated. For each row 2 bytes of its hash, 4 of its length, and its RowState.'),
});
export type RowPage = avro.TypeOf<typeof rowPageShape> & {
  /** Its rows have the layout of state format 2. Its key of state tells. */
  readonly isOld?: boolean;
};

const HEADER_BYTES = 6;
const scratch = new Writer(64 * 1024);

/** The low bits choose the page, and the high bits find the row in it. Pages are stored, so it must never change. */
export function hashOf(key: string, window: number): number {
  let hash = Math.imul((window % 2 ** 32) ^ 0x811c9dc5, 0x9e3779b1);
  for (let index = 0; index < key.length; index++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ key.charCodeAt(index), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
  return (hash ^ (hash >>> 13)) >>> 0;
}

/** History cannot change such a row, so forgetting it leaves `remove` and `reprocess` exact. */
export function isSealable({ settled }: RowState): boolean {
  return settled.length > 0 && settled.every(({ day }) => day === null);
}

export function packRows(rows: readonly RowState[]): RowPage {
  const page = { rows: rows.length, firstDay: Infinity, lastDay: -Infinity, serial: -1, sealableAt: Infinity };
  const codec = codecOf(rowStateShape);
  scratch.size = 0;
  for (const row of rows) {
    const start = scratch.size;
    scratch.reserve(HEADER_BYTES);
    scratch.size += HEADER_BYTES;
    codec.write(scratch, row);
    scratch.data.writeUInt16LE(hashOf(row.key, row.window) >>> 16, start);
    scratch.data.writeUInt32LE(scratch.size - start - HEADER_BYTES, start + 2);
    if (isSealable(row)) page.sealableAt = Math.min(page.sealableAt, row.end);
    for (const { day, serial } of row.settled) {
      if (day === null) continue;
      page.serial = page.firstDay === Infinity || page.serial === serial ? serial : -1;
      page.firstDay = Math.min(page.firstDay, day);
      page.lastDay = Math.max(page.lastDay, day);
    }
  }
  return { ...page, entries: ownCopy(deflateRawSync(scratch.written(), { level: 1, memLevel: 6 })) };
}

/** Uses the stored bytes in place where it can, or a restore would need room for all pages twice. */
export function restorePage(stored: Buffer, isOld: boolean): RowPage {
  const page = codecOf(rowPageShape).decode(stored);
  const entries = stored.subarray(stored.length - page.entries.length);
  return { ...page, isOld, entries: 3 * stored.length >= stored.buffer.byteLength ? entries : ownCopy(entries) };
}

/** A small buffer is mostly a view of a far larger one, which it would keep alive. */
function ownCopy(view: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(view.length);
  view.copy(copy);
  return copy;
}

export function inflate({ entries }: RowPage): Buffer {
  return inflateRawSync(entries);
}

/** All rows of a page, given its inflated entries, or only those that may have this hash. */
export function rowsIn({ isOld }: RowPage, entries: Buffer, hash?: number): RowState[] {
  const rows: RowState[] = [];
  for (let at = 0; at < entries.length; ) {
    const end = at + HEADER_BYTES + entries.readUInt32LE(at + 2);
    if (hash === undefined || entries.readUInt16LE(at) === hash >>> 16) {
      const decode = <Row>(shape: avro.Shape<Row>): Row => codecOf(shape).decode(entries, at + HEADER_BYTES, end);
      rows.push(isOld ? fromSecondLayout(decode(secondRowStateShape)) : decode(rowStateShape));
    }
    at = end;
  }
  return rows;
}

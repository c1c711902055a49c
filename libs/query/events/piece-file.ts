/**
 * A piece as a Parquet file: one row group, and one page a column. The columns are in Parquet's own layout already, so
 * this takes a small part of the time that a general writer would, DuckDB's included.
 */
import { createRequire } from 'node:module';
import { type CodedColumn, isCoded } from './coded-column.ts';

/** The numbers that the format gives to these. */
const TYPE = { DOUBLE: 5, BYTE_ARRAY: 6 };
const ENCODING = { PLAIN: 0, RLE: 3, RLE_DICTIONARY: 8 };
const PAGE = { DATA: 0, DICTIONARY: 2 };
const [REQUIRED, OPTIONAL, UTF8, SNAPPY] = [0, 1, 0, 1];
const MAGIC = Buffer.from('PAR1');

let snappy: typeof import('snappy') | undefined;

/** Of the first `rows` cells of each column. */
export function pieceFile(columns: readonly CodedColumn[], rows: number): Buffer {
  const parts: Uint8Array[] = [MAGIC];
  let [size, unpackedSize] = [MAGIC.length, 0];
  const addPage = (type: number, data: Buffer, header: Struct): bigint => {
    snappy ??= createRequire(import.meta.url)('snappy') as typeof import('snappy');
    const packed = snappy.compressSync(data);
    const head = Buffer.from(thrift({ 1: type, 2: data.length, 3: packed.length, ...header }));
    const start = size;
    parts.push(head, packed);
    size += head.length + packed.length;
    unpackedSize += head.length + data.length;
    return BigInt(start);
  };
  const addData = (data: Buffer, encoding: number): bigint =>
    addPage(PAGE.DATA, data, { 5: { 1: rows, 2: encoding, 3: ENCODING.RLE, 4: ENCODING.RLE } });

  const chunks = (rows > 0 ? columns : []).map(({ name, type, cells, texts }): Struct => {
    const [start, unpackedBefore] = [size, unpackedSize];
    const hasTexts = isCoded(type) && texts.length > 0;
    const offsets: Struct = {};
    if (hasTexts)
      offsets[11] = addPage(PAGE.DICTIONARY, dictionary(texts), { 7: { 1: texts.length, 2: ENCODING.PLAIN } });
    const encoding = hasTexts ? ENCODING.RLE_DICTIONARY : ENCODING.PLAIN;
    offsets[9] = addData(
      isCoded(type) ? codes(cells, rows, texts.length) : Buffer.from(cells.buffer, 0, 8 * rows),
      encoding,
    );
    const sizes = { 5: BigInt(rows), 6: BigInt(unpackedSize - unpackedBefore), 7: BigInt(size - start) };
    const physical = isCoded(type) ? TYPE.BYTE_ARRAY : TYPE.DOUBLE;
    return { 2: BigInt(start), 3: { 1: physical, 2: [encoding], 3: [name], 4: SNAPPY, ...sizes, ...offsets } };
  });
  const schema = columns.map(
    ({ name, type }): Struct =>
      isCoded(type) ? { 1: TYPE.BYTE_ARRAY, 3: OPTIONAL, 4: name, 6: UTF8 } : { 1: TYPE.DOUBLE, 3: REQUIRED, 4: name },
  );
  const groups = rows > 0 ? [{ 1: chunks, 2: BigInt(unpackedSize), 3: BigInt(rows) }] : [];
  const footer = thrift({ 1: 1, 2: [{ 4: 'piece', 5: columns.length }, ...schema], 3: BigInt(rows), 4: groups });
  return Buffer.concat([...parts, Buffer.from(footer), int32(footer.length), MAGIC]);
}

function dictionary(texts: readonly string[]): Buffer {
  const page = Buffer.allocUnsafe(texts.reduce((sum, text) => sum + 4 + 3 * text.length, 0));
  let end = 0;
  for (const text of texts) {
    const length = page.write(text, end + 4);
    end = page.writeUInt32LE(length, end) + length;
  }
  return page.subarray(0, end);
}

/** A bit for each row that is not NULL, then the codes of those. Each is one bit-packed run, in groups of eight. */
function codes(cells: Float64Array, rows: number, textCount: number): Buffer {
  const present = new Uint8Array(Math.ceil(rows / 8));
  const values = new (textCount <= 2 ** 16 ? Uint16Array : Uint32Array)(8 * present.length);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const code = cells[row] as number;
    if (Number.isNaN(code)) continue;
    (present[row >> 3] as number) |= 1 << (row & 7);
    values[count++] = code;
  }
  const run = (groups: number): Buffer => Buffer.from(varint(2 * groups + 1));
  const levels = Buffer.concat([run(present.length), present]);
  if (textCount === 0) return Buffer.concat([int32(levels.length), levels]);
  const [groups, bits] = [Math.ceil(count / 8), 8 * values.BYTES_PER_ELEMENT];
  const packed = Buffer.from(values.buffer, 0, groups * bits);
  return Buffer.concat([int32(levels.length), levels, Buffer.of(bits), run(groups), packed]);
}

function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Fields by their numbers in parquet.thrift. A number is an i32 and a bigint an i64, and neither is negative. */
interface Struct {
  [field: number]: Value;
}
type Value = number | bigint | string | Struct | readonly Value[];

/** In Thrift's compact protocol. */
function thrift(value: Value): number[] {
  if (typeof value === 'number' || typeof value === 'bigint') return varint(2 * Number(value));
  if (typeof value === 'string') return [...varint(Buffer.byteLength(value)), ...Buffer.from(value)];
  if (Array.isArray(value))
    return [0xf0 | thriftType(value[0] ?? {}), ...varint(value.length), ...value.flatMap(thrift)];
  const fields = Object.entries(value).flatMap(([id, field]) => [thriftType(field), ...thrift(+id), ...thrift(field)]);
  return [...fields, 0];
}

function thriftType(value: Value): number {
  if (typeof value === 'object') return Array.isArray(value) ? 9 : 12;
  return typeof value === 'number' ? 5 : typeof value === 'bigint' ? 6 : 8;
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

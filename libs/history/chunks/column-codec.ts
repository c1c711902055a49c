/** Packs one column of a chunk. Neighbours in time are much alike, so a column takes a fraction of what rows would. */
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import * as avro from '../../avro/shape.ts';
import { MINUTE_MS, SECOND_MS } from '../../streams/time.ts';

export const packedColumnShape = avro.record('Column', 'One field of the events of a chunk.', {
  name: avro.string,
  unit: avro.field(avro.long, 'The values are multiples of this, as varints. 0: they are doubles, byte by byte.'),
  isFromTime: avro.field(avro.boolean, "Whether they count from the event's time."),
  texts: avro.optional(
    avro.bytes,
    'A JSON array in order of first use. A value says how far back its text is; 0 is new.',
  ),
  values: avro.bytes,
});
export type PackedColumn = avro.TypeOf<typeof packedColumnShape>;

export interface TextColumn {
  /** Each row's place in the list. */
  readonly ids: Int32Array;
  /** The list of distinct values. */
  readonly json: Buffer;
}

/** Larger numbers gain nothing as varints. */
const MAX_VARINT = 2 ** 47;
/** Below this, V8 can reckon with integers. */
const SMALL = 2 ** 30;
const LONG_LIST = 4096;
const PLAIN_STRINGS = /^\["[^"\\]*(?:","[^"\\]*)*"\]$/;
const UNITS = [MINUTE_MS, SECOND_MS, 1];
/** Searching for repeats would take longer, and finds few in numbers. */
const FOR_NUMBERS = { strategy: constants.Z_RLE, memLevel: 9, chunkSize: 64 * 1024 };
const FOR_TEXTS = { level: 1 };
const AS_THEY_ARE = { level: 0, chunkSize: 64 * 1024 };

/** Scratch space: Node runs a full collection for every 64 MB of buffers that it hands out. */
let plain = Buffer.alloc(0);
let distances = new Float64Array(0);

/** NaN stands for null. */
export function packNumbers(values: Float64Array, isCompressed: boolean): Pick<PackedColumn, 'unit' | 'values'> {
  const unit = unitOf(values);
  // A varint is shorter than a double.
  if (plain.length < values.byteLength) plain = Buffer.allocUnsafe(2 * values.byteLength);
  const size =
    unit === 0
      ? writeBytePlanes(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), plain)
      : writeVarints(values, unit, plain);
  return { unit, values: deflateRawSync(plain.subarray(0, size), isCompressed ? FOR_NUMBERS : AS_THEY_ARE) };
}

export function unpackNumbers(column: PackedColumn, rows: number): Float64Array {
  return unpackInto(new Float64Array(rows), column);
}

function unpackInto(values: Float64Array, column: PackedColumn): Float64Array {
  const bytes = inflated(column, values.length);
  if (column.unit === 0) readBytePlanes(bytes, new Uint8Array(values.buffer));
  else readVarints(bytes, column.unit, values);
  return values;
}

/** `ids` index `texts`, and are overwritten. `places` is scratch space as long as `texts`, all zero before and after. */
export function packTexts(
  ids: Float64Array,
  texts: readonly unknown[],
  places: Int32Array,
  isCompressed: boolean,
): Pick<PackedColumn, 'unit' | 'values' | 'texts'> {
  const used = takeTexts(idsToDistances(ids, places), texts, places);
  return {
    ...packNumbers(ids, isCompressed),
    texts: deflateRawSync(JSON.stringify(used), isCompressed ? FOR_TEXTS : AS_THEY_ARE),
  };
}

export function unpackTexts(column: PackedColumn, rows: number): TextColumn {
  if (distances.length < rows) distances = new Float64Array(2 * rows);
  const ids = distancesToIds(unpackInto(distances.subarray(0, rows), column));
  return { ids, json: inflateRawSync(column.texts as Buffer) };
}

export function textsOf({ json }: TextColumn): unknown[] {
  const text = json.toString();
  // `JSON.parse` enters each short string in V8's table of names, which for a long list costs more than all else.
  return text.length > LONG_LIST && PLAIN_STRINGS.test(text) ? text.slice(2, -2).split('","') : JSON.parse(text);
}

function inflated({ unit, values }: PackedColumn, rows: number): Buffer {
  return inflateRawSync(values, { chunkSize: Math.max((unit === 0 ? 8 : 3) * rows + 64, 1024) });
}

/** Returns the ids in order of first use. */
function idsToDistances(ids: Float64Array, places: Int32Array): number[] {
  const used: number[] = [];
  for (let row = 0; row < ids.length; row++) {
    const id = (ids[row] as number) | 0;
    const place = places[id] as number;
    if (place === 0) places[id] = used.push(id);
    ids[row] = place === 0 ? 0 : used.length - place + 1;
  }
  return used;
}

function takeTexts(ids: readonly number[], texts: readonly unknown[], places: Int32Array): unknown[] {
  const taken: unknown[] = [];
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index] as number;
    places[id] = 0;
    taken.push(texts[id]);
  }
  return taken;
}

function distancesToIds(values: Float64Array): Int32Array {
  const ids = new Int32Array(values.length);
  for (let row = 0, known = 0; row < ids.length; row++) {
    const distance = (values[row] as number) | 0;
    ids[row] = distance === 0 ? known++ : known - distance;
  }
  return ids;
}

function unitOf(values: Float64Array): number {
  return UNITS.find((unit) => areMultiples(values, unit)) ?? 0;
}

function areMultiples(values: Float64Array, unit: number): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row] as number;
    // Written so that NaN passes.
    if (Math.abs(Math.floor(value / unit) * unit - value) > 0 || Math.abs(value) > MAX_VARINT) return false;
  }
  return true;
}

/** 0 is null; then come 0, -1, 1, -2 and so on. Returns how many bytes they take. */
function writeVarints(values: Float64Array, unit: number, bytes: Buffer): number {
  let at = 0;
  for (let row = 0; row < values.length; row++) {
    const value = (values[row] as number) / unit;
    let large = Number.isNaN(value) ? 0 : Math.abs(2 * value + 0.5) + 0.5;
    for (; large >= SMALL; large = Math.floor(large / 128)) bytes[at++] = large | 128;
    let code = large | 0;
    for (; code > 127; code >>= 7) bytes[at++] = code | 128;
    bytes[at++] = code;
  }
  return at;
}

function readVarints(bytes: Buffer, unit: number, values: Float64Array): void {
  for (let row = 0, at = 0; row < values.length; row++) {
    let byte = bytes[at++] as number;
    const isPositive = byte & 1;
    let half = (byte & 127) >> 1;
    for (let scale = 64; byte > 127; scale *= 128) {
      byte = bytes[at++] as number;
      half += (byte & 127) * scale;
    }
    values[row] = half + isPositive === 0 ? Number.NaN : half * (2 * isPositive - 1) * unit;
  }
}

/** All first bytes, then all second bytes, and so on, as a little-endian machine holds them. */
function writeBytePlanes(doubles: Uint8Array, bytes: Buffer): number {
  for (let plane = 0, at = 0; plane < 8; plane++)
    for (let from = plane; from < doubles.length; from += 8) bytes[at++] = doubles[from] as number;
  return doubles.length;
}

function readBytePlanes(bytes: Buffer, doubles: Uint8Array): void {
  for (let plane = 0, at = 0; plane < 8; plane++)
    for (let to = plane; to < doubles.length; to += 8) doubles[to] = bytes[at++] as number;
}

/** Packs one column of a chunk. Neighbours in time are much alike, so a column takes a fraction of what rows would. */
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import * as avro from '../avro/shape.ts';
import { MINUTE_MS, SECOND_MS } from '../streams/time.ts';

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

/** Each row's value is `texts[ids[row]]`. */
export interface TextColumn {
  readonly ids: Int32Array;
  readonly texts: readonly unknown[];
}

/** Larger numbers gain nothing as varints. */
const MAX_VARINT = 2 ** 47;
const MAX_VARINT_BYTES = 7;
/** Searching for repeats would take longer, and finds few in numbers. */
const FOR_NUMBERS = { strategy: constants.Z_RLE, memLevel: 9, chunkSize: 64 * 1024 };
const AS_THEY_ARE = { level: 0, chunkSize: 64 * 1024 };

/** NaN stands for null. */
export function packNumbers(values: Float64Array, isCompressed: boolean): Pick<PackedColumn, 'unit' | 'values'> {
  const unit = unitOf(values);
  return {
    unit,
    values: deflateRawSync(
      unit === 0 ? bytePlanes(values) : varints(values, unit),
      isCompressed ? FOR_NUMBERS : AS_THEY_ARE,
    ),
  };
}

export function unpackNumbers({ unit, values: packed }: PackedColumn, rows: number): Float64Array {
  const bytes = inflateRawSync(packed, { chunkSize: Math.max(8 * rows + 64, 1024) });
  const values = new Float64Array(rows);
  if (unit === 0) {
    const own = new Uint8Array(values.buffer);
    for (let plane = 0, at = 0; plane < 8; plane++)
      for (let row = 0; row < rows; row++) own[8 * row + plane] = bytes[at++] as number;
    return values;
  }
  for (let row = 0, at = 0; row < rows; row++) {
    let code = bytes[at++] as number;
    if (code > 127) {
      code -= 128;
      for (let scale = 128, byte = 128; byte > 127; scale *= 128) {
        byte = bytes[at++] as number;
        code += (byte & 127) * scale;
      }
    }
    values[row] = code === 0 ? Number.NaN : ((code & 1) === 1 ? (code - 1) / 2 : -code / 2) * unit;
  }
  return values;
}

/** `ids` index `texts`, and are overwritten. `places` is scratch space as long as `texts`, all zero before and after. */
export function packTexts(
  ids: Float64Array,
  texts: readonly unknown[],
  places: Int32Array,
  isCompressed: boolean,
): Pick<PackedColumn, 'unit' | 'values' | 'texts'> {
  const used: number[] = [];
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row] as number;
    const place = places[id] as number;
    if (place === 0) places[id] = used.push(id);
    ids[row] = place === 0 ? 0 : used.length - place + 1;
  }
  for (const id of used) places[id] = 0;
  return {
    ...packNumbers(ids, isCompressed),
    texts: deflateRawSync(JSON.stringify(used.map((id) => texts[id])), isCompressed ? { level: 1 } : AS_THEY_ARE),
  };
}

export function unpackTexts(column: PackedColumn, rows: number): TextColumn {
  const texts: unknown[] = JSON.parse(inflateRawSync(column.texts as Buffer).toString());
  const distances = unpackNumbers(column, rows);
  const ids = new Int32Array(rows);
  for (let row = 0, known = 0; row < rows; row++) {
    const distance = distances[row] as number;
    ids[row] = distance === 0 ? known++ : known - distance;
  }
  return { ids, texts };
}

function unitOf(values: Float64Array): number {
  let unit = MINUTE_MS;
  for (let row = 0; row < values.length; row++) {
    const value = values[row] as number;
    if (Math.abs(value) > MAX_VARINT) return 0;
    while (Math.floor(value / unit) * unit !== value && !Number.isNaN(value)) {
      if (unit === 1) return 0;
      unit = unit === MINUTE_MS ? SECOND_MS : 1;
    }
  }
  return unit;
}

/** 0 is null; then come 0, -1, 1, -2 and so on. */
function varints(values: Float64Array, unit: number): Buffer {
  const bytes = Buffer.allocUnsafe(values.length * MAX_VARINT_BYTES + 1);
  let at = 0;
  for (let row = 0; row < values.length; row++) {
    const value = (values[row] as number) / unit;
    let code = value >= 0 ? 2 * value + 1 : value < 0 ? -2 * value : 0;
    for (; code > 127; code = Math.floor(code / 128)) bytes[at++] = (code & 127) | 128;
    bytes[at++] = code;
  }
  return bytes.subarray(0, at);
}

/** All first bytes, then all second bytes, and so on, as a little-endian machine holds them. */
function bytePlanes(values: Float64Array): Buffer {
  const own = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const bytes = Buffer.allocUnsafe(own.length);
  for (let plane = 0, at = 0; plane < 8; plane++)
    for (let row = 0; row < values.length; row++) bytes[at++] = own[8 * row + plane] as number;
  return bytes;
}

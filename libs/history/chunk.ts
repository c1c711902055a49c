/** A chunk is some of a file's events, all of one UTC day, in order of time and in columns. */
import { codecOf } from '../avro/codec.ts';
import * as avro from '../avro/shape.ts';
import { OperationError } from '../service/errors.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { DAY_MS } from '../streams/time.ts';
import {
  type PackedColumn,
  packedColumnShape,
  packNumbers,
  packTexts,
  unpackNumbers,
  unpackTexts,
} from './column-codec.ts';
import type { Column, EventLayout, Field, TextTable } from './event-layout.ts';

/** Raise this when the layout changes, and go on reading the older ones. */
export const CHUNK_FORMAT = 1;

export const chunkShape = avro.record('Chunk', 'Columns are found by name, so an event may gain fields.', {
  rows: avro.int,
  columns: avro.array(packedColumnShape),
});

/** Beside its fields each event has these two, which say what flight or trip it is of. */
const THING = '#thing';
const HOME_DAY = '#home-day';

/** Events that have been read, each as a number for every field, then its thing and its home day. */
export interface Cells {
  readonly cells: Float64Array;
  readonly width: number;
  readonly texts: readonly TextTable[];
  /** Zeros, as many as the longest table has texts. */
  readonly scratch: Int32Array;
  readonly isCompressed: boolean;
}

/** `rows` are in order of time. */
export function packChunk(
  { fields }: EventLayout,
  { cells, width, texts, scratch, isCompressed }: Cells,
  rows: Uint32Array,
): Buffer {
  const count = rows.length;
  const all = new Float64Array(width * count);
  for (let row = 0; row < count; row++) {
    const from = (rows[row] as number) * width;
    for (let index = 0; index < width; index++) all[index * count + row] = cells[from + index] as number;
  }
  const columnAt = (index: number): Float64Array => all.subarray(index * count, (index + 1) * count);
  const times = columnAt(0).slice();
  const numbers = (name: string, values: Float64Array, isFromTime = false): PackedColumn => ({
    name,
    isFromTime,
    texts: null,
    ...packNumbers(values, isCompressed),
  });
  const columns = fields.map(({ name, kind }, index): PackedColumn => {
    const values = columnAt(index);
    if (kind === 'number') return numbers(name, values);
    if (kind !== 'instant')
      return {
        name,
        isFromTime: false,
        ...packTexts(values, (texts[index] as TextTable).texts, scratch, isCompressed),
      };
    // `time` counts from the event before, and any other instant from its own event's time.
    const back = index === 0 ? 1 : 0;
    for (let row = back; row < count; row++) (values[row] as number) -= times[row - back] as number;
    return numbers(name, values, index > 0);
  });
  const day = Math.floor((times[0] as number) / DAY_MS);
  columns.push(
    numbers(THING, columnAt(width - 2)),
    numbers(
      HOME_DAY,
      columnAt(width - 1).map((home) => home - day),
    ),
  );
  return codecOf(chunkShape).encode({ rows: count, columns });
}

/** Unpacks only the columns that are asked for. */
export class Chunk {
  readonly times: Float64Array;
  readonly #columns: ReadonlyMap<string, PackedColumn>;

  constructor(packed: Buffer) {
    const { rows, columns } = codecOf(chunkShape).decode(packed);
    this.#columns = new Map(columns.map((column) => [column.name, column]));
    const times = unpackNumbers(this.#columns.get('time') as PackedColumn, rows);
    for (let row = 1; row < rows; row++) (times[row] as number) += times[row - 1] as number;
    this.times = times;
  }

  /** A hash of each event's flight or trip: negative if that only has a likeness, and no identity. */
  things(): Float64Array {
    return unpackNumbers(this.#columns.get(THING) as PackedColumn, this.times.length);
  }

  homeDays(): Float64Array {
    const day = Math.floor((this.times[0] as number) / DAY_MS);
    return unpackNumbers(this.#columns.get(HOME_DAY) as PackedColumn, this.times.length).map((offset) => offset + day);
  }

  events(layout: EventLayout): (row: number) => FeedEvent {
    return layout.readerOf(layout.fields.map((field) => this.columnOf(field)));
  }

  columnOf(field: Field): Column {
    const { times } = this;
    if (field.name === 'time') return times;
    const column = this.#columns.get(field.name);
    if (!column) return defaultsOf(field, times.length);
    if (column.texts) return unpackTexts(column, times.length);
    const values = unpackNumbers(column, times.length);
    if (column.isFromTime) for (let row = 0; row < times.length; row++) (values[row] as number) += times[row] as number;
    return values;
  }
}

function defaultsOf({ name, kind, default: value }: Field, rows: number): Column {
  if (value === undefined) {
    throw new OperationError(
      `The stored events lack the field ${name}, which has no default. Give it one, or remove the files and send them again.`,
    );
  }
  if (kind === 'text' || kind === 'json')
    return { ids: new Int32Array(rows), texts: [kind === 'json' ? JSON.stringify(value) : value] };
  return new Float64Array(rows).fill((value as number | null) ?? Number.NaN);
}

/** A chunk is some of a file's events, all of one UTC day, in order of time and in columns. */
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import type { EventLayout, Field, ReadColumn } from '../../engine/events/event-layout.ts';
import { utcDay } from '../../engine/shuffle/day-set.ts';
import { OperationError } from '../../service/errors.ts';
import {
  type PackedColumn,
  packedColumnShape,
  packNumbers,
  packTexts,
  type TextColumn,
  textsOf,
  unpackNumbers,
  unpackTexts,
} from './column-codec.ts';
import { addTo, fromSteps, shift, toSteps } from './column-maths.ts';

/** Raise this when the layout changes, and go on reading the older ones. */
export const CHUNK_FORMAT = 1;

export const chunkShape = avro.record('Chunk', 'Columns are found by name, so an event may gain fields.', {
  rows: avro.int,
  columns: avro.array(packedColumnShape),
});

/** Beside its fields each event has these two, which say what flight or trip it is of. */
const THING = '#thing';
const HOME_DAY = '#home-day';

/** A chunk's events in order of time: a column for each field, then one of things and one of home days. */
export interface Columns {
  readonly columns: readonly Float64Array[];
  /** For each field, what its numbers stand for. */
  readonly texts: readonly (readonly unknown[])[];
  /** Zeros, as many as the longest list has texts. */
  readonly scratch: Int32Array;
  readonly isCompressed: boolean;
}

/** Overwrites the columns. */
export function packChunk(fields: readonly Field[], { columns, texts, scratch, isCompressed }: Columns): Buffer {
  const times = columns[0] as Float64Array;
  const [things, homeDays] = columns.slice(fields.length) as [Float64Array, Float64Array];
  // `time` counts from the event before, and any other instant from its own event's time.
  for (const [index, { kind }] of fields.entries())
    if (kind === 'instant' && index > 0) addTo(columns[index] as Float64Array, times, -1);
  shift(homeDays, -utcDay(times[0] as number));
  toSteps(times);
  const numbers = (name: string, values: Float64Array, isFromTime = false): PackedColumn => ({
    name,
    isFromTime,
    texts: null,
    ...packNumbers(values, isCompressed),
  });
  const packed = fields.map(({ name, kind }, index): PackedColumn => {
    const values = columns[index] as Float64Array;
    if (kind === 'number' || kind === 'instant') return numbers(name, values, kind === 'instant' && index > 0);
    return { name, isFromTime: false, ...packTexts(values, texts[index] as unknown[], scratch, isCompressed) };
  });
  packed.push(numbers(THING, things), numbers(HOME_DAY, homeDays));
  return codecOf(chunkShape).encode({ rows: times.length, columns: packed });
}

/** Numbers and instants are doubles, with NaN for null. */
type Column = Float64Array | TextColumn;

/** Unpacks only the columns that are asked for. */
export class Chunk {
  readonly times: Float64Array;
  readonly #columns: ReadonlyMap<string, PackedColumn>;

  constructor(packed: Buffer) {
    const { rows, columns } = codecOf(chunkShape).decode(packed);
    this.#columns = new Map(columns.map((column) => [column.name, column]));
    this.times = unpackNumbers(this.#columns.get('time') as PackedColumn, rows);
    fromSteps(this.times);
  }

  /** A hash of each event's flight or trip: negative if that only has a likeness, and no identity. */
  things(): Float64Array {
    return unpackNumbers(this.#columns.get(THING) as PackedColumn, this.times.length);
  }

  homeDays(): Float64Array {
    const days = unpackNumbers(this.#columns.get(HOME_DAY) as PackedColumn, this.times.length);
    shift(days, utcDay(this.times[0] as number));
    return days;
  }

  /** For `layout.read`. */
  columnsFor({ fields }: EventLayout): ReadColumn[] {
    return fields
      .map((field) => this.columnOf(field))
      .map((column) => ('ids' in column ? { ids: column.ids, texts: textsOf(column) } : column));
  }

  columnOf(field: Field): Column {
    const { times } = this;
    if (field.name === 'time') return times;
    const column = this.#columns.get(field.name);
    if (!column) return defaultsOf(field, times.length);
    if (column.texts) return unpackTexts(column, times.length);
    const values = unpackNumbers(column, times.length);
    if (column.isFromTime) addTo(values, times, 1);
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
    return {
      ids: new Int32Array(rows),
      json: Buffer.from(JSON.stringify([kind === 'json' ? JSON.stringify(value) : value])),
    };
  return new Float64Array(rows).fill((value as number | null) ?? Number.NaN);
}

/** A chunk is a packed batch: some of a file's events, all of one UTC day, in order of time and in columns. */
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { type Column, defaultColumn, EventBatch } from '../../engine/events/event-batch.ts';
import { type EventLayout, type Field, isNumeric } from '../../engine/events/event-layout.ts';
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
import { addTo, areAll, fromSteps, shift, toSteps } from './column-maths.ts';

/**
 * Raise this when the layout changes, and go on reading the older ones.
 * Format 2 added `#line` and `#written`, and leaves out blank columns.
 */
export const CHUNK_FORMAT = 2;

export const chunkShape = avro.record('Chunk', 'Columns are found by name, so an event may gain fields.', {
  rows: avro.int,
  columns: avro.array(packedColumnShape),
});

const note = (name: string, kind: Field['kind']): Field => ({
  name,
  kind,
  type: 'long',
  isOptional: true,
  default: null,
});
const THING = note('#thing', 'number');
const HOME_DAY = note('#home-day', 'number');
const LINE = note('#line', 'number');
const WRITTEN = note('#written', 'instant');
/** The columns after an event's own fields, which say what flight or trip it is of, and where it came from. */
export const NOTES: readonly Field[] = [THING, HOME_DAY, LINE, WRITTEN];

/** Only in chunks of live events: a hash that another version of the event shares, or if negative, its other half. */
export const MATCH = note('#match', 'number');

/** Other defaults are stored like any value, since a later version of the pipeline may well choose new ones. */
const BLANKS = ['null', '{}', '[]'];

/** A chunk's events in order of time: a column for each field, then one for each of the `NOTES`. */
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
  const packed = [...fields, ...NOTES].flatMap((field, index): PackedColumn[] => {
    const { name, kind } = field;
    const values = columns[index] as Float64Array;
    if (values === times || isBlank(field, values, texts[index])) return [];
    if (!isNumeric(field))
      return [{ name, isFromTime: false, ...packTexts(values, texts[index] as unknown[], scratch, isCompressed) }];
    // `time` counts from the event before, and any other instant from its own event's time.
    if (kind === 'instant') addTo(values, times, -1);
    if (field === HOME_DAY) shift(values, -utcDay(times[0] as number));
    return [{ name, isFromTime: kind === 'instant', texts: null, ...packNumbers(values, isCompressed) }];
  });
  toSteps(times);
  packed.unshift({ name: 'time', isFromTime: false, texts: null, ...packNumbers(times, isCompressed) });
  return codecOf(chunkShape).encode({ rows: times.length, columns: packed });
}

function isBlank(field: Field, values: Float64Array, texts: readonly unknown[] = []): boolean {
  const json = JSON.stringify(field.default);
  if (!BLANKS.includes(json)) return false;
  if (isNumeric(field)) return areAll(values, Number.NaN);
  const first = values[0] as number;
  return texts[first] === (field.kind === 'json' ? json : null) && areAll(values, first);
}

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
    return this.#numbers(THING) as Float64Array;
  }

  homeDays(): Float64Array {
    const days = this.#numbers(HOME_DAY) as Float64Array;
    shift(days, utcDay(this.times[0] as number));
    return days;
  }

  /** Each event's line in its file. Null for live events, and in format 1. */
  lines(): Float64Array | null {
    return this.#numbers(LINE);
  }

  /** When each live event was written to its topic. Null for a file's events. */
  writtenAt(): Float64Array | null {
    return this.#numbers(WRITTEN);
  }

  /** NaN for an event that can have no match. */
  matches(): Float64Array | null {
    return this.#numbers(MATCH);
  }

  batch(layout: EventLayout, lazyFields?: readonly string[]): EventBatch {
    const load = (field: Field): Column => {
      const column = this.columnOf(field);
      return column && 'json' in column
        ? { ids: column.ids, texts: textsOf(column) }
        : (column ?? defaultColumn(field, this.times.length));
    };
    return new EventBatch(layout, load, lazyFields);
  }

  /** With its texts still in JSON. Null if every row has the field's default. */
  columnOf(field: Field): Float64Array | TextColumn | null {
    if (field.name === 'time') return this.times;
    const column = this.#columns.get(field.name);
    if (!column && field.default === undefined) {
      throw new OperationError(
        `The stored events lack the field ${field.name}, which has no default. Give it one, or remove the files and send them again.`,
      );
    }
    return column?.texts ? unpackTexts(column, this.times.length) : this.#numbers(field);
  }

  #numbers({ name }: Field): Float64Array | null {
    const column = this.#columns.get(name);
    if (!column) return null;
    const values = unpackNumbers(column, this.times.length);
    if (column.isFromTime) addTo(values, this.times, 1);
    return values;
  }
}

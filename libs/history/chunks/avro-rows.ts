/** Avro straight from a chunk's columns: no event becomes an object, and each distinct text is encoded once. */
import { viewOf } from '../../avro/view.ts';
import { copyWords, SPARE_BYTES } from '../../avro/words.ts';
import { Writer } from '../../avro/writer.ts';
import type { EventLayout, Field } from '../../engine/events/event-layout.ts';
import { type AvroTexts, avroTextsOf } from './avro-texts.ts';
import type { Chunk } from './chunk.ts';

/** Takes one Avro value, `data` from `start` to `end`, which it must copy. A `view` of `data` suits `copyWords`. */
export type Append = (data: Buffer, start: number, end: number, view?: DataView) => void;

/** So much is encoded at a time, a column after another. It stays in the processor's cache meanwhile. */
const BLOCK_BYTES = 24 * 1024;
/** A long, and the byte that says whether it is null. */
const MAX_NUMBER_BYTES = 11;

interface NumberColumn {
  readonly field: Field;
  readonly values: Float64Array;
}

export class AvroRows {
  readonly #rows: number;
  /** In the order of the schema. */
  readonly #columns: readonly (NumberColumn | AvroTexts)[];
  /** Each row of a block has the room that the longest could need. */
  readonly #stride: number;
  readonly #writer: Writer;
  readonly #view: DataView;
  readonly #ends: Int32Array;
  #from = 0;
  #to = 0;

  constructor(chunk: Chunk, { fields, shapes }: EventLayout, feed: string) {
    this.#rows = chunk.times.length;
    const firstText = new Int32Array(this.#rows);
    this.#columns = [...shapes].map(([name, shape]) => {
      const field = fields.find((one) => one.name === name);
      const values = field && chunk.columnOf(field);
      if (!values) {
        const value = field ? field.default : name === 'feed' ? feed : null;
        return avroTextsOf({ ids: firstText, json: Buffer.from(JSON.stringify([value])) }, shape, false);
      }
      if (values instanceof Float64Array) return { field: field as Field, values };
      return avroTextsOf(values, shape, field?.kind === 'json');
    });
    this.#stride = this.#columns.reduce(
      (sum, column) => sum + ('ids' in column ? column.longest : MAX_NUMBER_BYTES),
      SPARE_BYTES,
    );
    this.#ends = new Int32Array(Math.ceil(BLOCK_BYTES / this.#stride));
    this.#writer = new Writer(this.#ends.length * this.#stride);
    this.#view = viewOf(this.#writer.data);
  }

  /** Rows must be asked for in rising order. Returns the size. */
  send(row: number, append: Append): number {
    if (row >= this.#to) this.#encodeFrom(row);
    const start = (row - this.#from) * this.#stride;
    const end = this.#ends[row - this.#from] as number;
    append(this.#writer.data, start, end, this.#view);
    return end - start;
  }

  #encodeFrom(from: number): void {
    this.#from = from;
    this.#to = Math.min(from + this.#ends.length, this.#rows);
    const ends = this.#ends.subarray(0, this.#to - from);
    for (let row = 0; row < ends.length; row++) ends[row] = row * this.#stride;
    for (const column of this.#columns) {
      if ('ids' in column) writeTexts(column, from, ends, this.#view);
      else writeNumbers(column, from, ends, this.#writer);
    }
  }
}

function writeTexts({ ids, view, edges }: AvroTexts, from: number, ends: Int32Array, target: DataView): void {
  for (let row = 0; row < ends.length; row++) {
    const id = ids[from + row] as number;
    const start = edges[id] as number;
    const length = (edges[id + 1] as number) - start;
    const at = ends[row] as number;
    copyWords(target, at, view, start, length);
    ends[row] = at + length;
  }
}

function writeNumbers({ field, values }: NumberColumn, from: number, ends: Int32Array, writer: Writer): void {
  const { isOptional } = field;
  const [isDouble, isInt] = [field.type === 'double', field.type === 'int'];
  for (let row = 0; row < ends.length; row++) {
    const value = values[from + row] as number;
    const isNull = isOptional && Number.isNaN(value);
    writer.size = ends[row] as number;
    if (isOptional) writer.data[writer.size++] = isNull ? 0 : 2;
    if (!isNull) {
      if (isDouble) writer.writeDouble(value);
      else if (isInt) writer.writeInt(value);
      else writer.writeLong(value);
    }
    ends[row] = writer.size;
  }
}

/** Avro straight from a chunk's columns: no event becomes an object, and each distinct text is encoded once. */
import { codecOf } from '../avro/codec.ts';
import type { Shape } from '../avro/shape.ts';
import { viewOf } from '../avro/view.ts';
import { Writer } from '../avro/writer.ts';
import type { Chunk } from './chunk.ts';
import type { TextColumn } from './column-codec.ts';
import { type EventLayout, type Field, parseJson } from './event-layout.ts';

/** Takes one Avro value, `data` from `start` to `end`, which it must copy. */
export type Append = (data: Buffer, start: number, end: number) => void;

/** So many rows are encoded at a time, a column after another. They stay in the processor's cache meanwhile. */
const BLOCK_ROWS = 256;
/** A long, and the byte that says whether it is null. */
const MAX_NUMBER_BYTES = 11;
/** Texts are copied a word at a time, which may run past their end. */
const WORD_BYTES = 4;

interface NumberColumn {
  readonly field: Field;
  readonly values: Float64Array;
}

interface EncodedTexts {
  readonly ids: Int32Array;
  readonly view: DataView;
  /** Text i lies between `edges[i]` and `edges[i + 1]`. */
  readonly edges: Int32Array;
}

export class AvroRows {
  readonly #rows: number;
  /** In the order of the schema. */
  readonly #columns: readonly (NumberColumn | EncodedTexts)[];
  readonly #writer = new Writer(0);
  /** Of the rows of the block. There are gaps between them, since a number's length is not known beforehand. */
  readonly #starts = new Int32Array(BLOCK_ROWS);
  readonly #ends = new Int32Array(BLOCK_ROWS);
  #from = 0;
  #to = 0;

  constructor(chunk: Chunk, { fields, shapes }: EventLayout, feed: string) {
    this.#rows = chunk.times.length;
    const firstText = new Int32Array(this.#rows);
    this.#columns = [...shapes].map(([name, shape]) => {
      const field = fields.find((one) => one.name === name);
      if (!field) return encodeTexts(shape, { ids: firstText, texts: [name === 'feed' ? feed : null] });
      const values = chunk.columnOf(field);
      if (values instanceof Float64Array) return { field, values };
      const { ids, texts } = values;
      return encodeTexts(shape, { ids, texts: field.kind === 'json' ? (texts as string[]).map(parseJson) : texts });
    });
  }

  /** Rows must be asked for in rising order. Returns the size. */
  send(row: number, append: Append): number {
    if (row >= this.#to) this.#encodeFrom(row);
    const start = this.#starts[row - this.#from] as number;
    const end = this.#ends[row - this.#from] as number;
    append(this.#writer.data, start, end);
    return end - start;
  }

  #encodeFrom(from: number): void {
    this.#from = from;
    this.#to = Math.min(from + BLOCK_ROWS, this.#rows);
    const ends = this.#ends.subarray(0, this.#to - from);
    ends.fill(WORD_BYTES + MAX_NUMBER_BYTES * this.#columns.filter((column) => 'field' in column).length);
    for (const column of this.#columns) if ('ids' in column) addLengths(column, from, ends);
    const writer = this.#writer;
    writer.size = 0;
    writer.reserve(sizesToStarts(ends));
    this.#starts.set(ends);
    const view = viewOf(writer.data);
    for (const column of this.#columns) {
      if ('ids' in column) writeTexts(column, from, ends, view);
      else writeNumbers(column, from, ends, writer);
    }
  }
}

function encodeTexts(shape: Shape<unknown>, { ids, texts }: TextColumn): EncodedTexts {
  const { write } = codecOf(shape);
  const writer = new Writer(8 * texts.length);
  const edges = new Int32Array(texts.length + 1);
  for (let id = 0; id < texts.length; id++) {
    write(writer, texts[id]);
    edges[id + 1] = writer.size;
  }
  writer.reserve(WORD_BYTES);
  return { ids, view: viewOf(writer.data), edges };
}

function addLengths({ ids, edges }: EncodedTexts, from: number, sizes: Int32Array): void {
  for (let row = 0; row < sizes.length; row++) {
    const id = ids[from + row] as number;
    (sizes[row] as number) += (edges[id + 1] as number) - (edges[id] as number);
  }
}

/** Returns their sum. */
function sizesToStarts(sizes: Int32Array): number {
  let sum = 0;
  for (let row = 0; row < sizes.length; row++) {
    const size = sizes[row] as number;
    sizes[row] = sum;
    sum += size;
  }
  return sum;
}

function writeTexts({ ids, view, edges }: EncodedTexts, from: number, ends: Int32Array, target: DataView): void {
  for (let row = 0; row < ends.length; row++) {
    const id = ids[from + row] as number;
    const start = edges[id] as number;
    const length = (edges[id + 1] as number) - start;
    const at = ends[row] as number;
    for (let done = 0; done < length; done += WORD_BYTES)
      target.setInt32(at + done, view.getInt32(start + done, true), true);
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

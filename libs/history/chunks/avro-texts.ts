/** The distinct values of a chunk's column, each in Avro. */
import { codecOf } from '../../avro/codec.ts';
import type { Shape } from '../../avro/shape.ts';
import { viewOf } from '../../avro/view.ts';
import { SPARE_BYTES } from '../../avro/words.ts';
import { Writer } from '../../avro/writer.ts';
import { parseJson } from '../../engine/events/json-cells.ts';
import { type TextColumn, textsOf } from './column-codec.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
/** Up to here the length takes one byte. */
const SHORT_STRING = 63;

export interface AvroTexts {
  /** Of each row's text. */
  readonly ids: Int32Array;
  /** With `SPARE_BYTES` at its end. */
  readonly view: DataView;
  /** Text i lies between `edges[i]` and `edges[i + 1]`. */
  readonly edges: Int32Array;
  readonly longest: number;
}

/** With `isJson`, each text is the JSON of the value. */
export function avroTextsOf(column: TextColumn, shape: Shape<unknown>, isJson: boolean): AvroTexts {
  const { json, ids } = column;
  const writer = new Writer(json.length + SPARE_BYTES);
  const edges = new Int32Array(Math.min(ids.length, json.length) + 1);
  if (shape.schema !== 'string' || !copyShortStrings(json, writer.data, edges)) {
    const texts = textsOf(column);
    encode(isJson ? (texts as string[]).map(parseJson) : texts, shape, writer, edges);
    writer.reserve(SPARE_BYTES);
  }
  return { ids, view: viewOf(writer.data), edges, longest: longestOf(edges) };
}

function longestOf(edges: Int32Array): number {
  let longest = 0;
  for (let id = 1; id < edges.length; id++)
    longest = Math.max(longest, (edges[id] as number) - (edges[id - 1] as number));
  return longest;
}

/** Without escapes, JSON has the same bytes for a string as Avro. Returns false at anything else in the list. */
function copyShortStrings(json: Buffer, data: Buffer, edges: Int32Array): boolean {
  for (let from = 1, to = 0, count = 0; from < json.length; from++) {
    if (json[from++] !== QUOTE) return false;
    const start = to++;
    for (let byte = json[from++] as number; byte !== QUOTE; byte = json[from++] as number) {
      if (byte === BACKSLASH || to - start > SHORT_STRING) return false;
      data[to++] = byte;
    }
    data[start] = (to - start - 1) << 1;
    edges[++count] = to;
  }
  return true;
}

function encode(values: readonly unknown[], shape: Shape<unknown>, writer: Writer, edges: Int32Array): void {
  const { write } = codecOf(shape);
  for (let id = 0; id < values.length; id++) {
    write(writer, values[id]);
    edges[id + 1] = writer.size;
  }
}

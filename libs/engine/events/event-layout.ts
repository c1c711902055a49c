/** How the fields of a pipeline's event become columns. The code for each event is generated, as that of Avro is. */
import { type AvroSchema, asDeclared, type Shape } from '../../avro/shape.ts';
import type { FeedEvent } from '../../streams/feed.ts';

export interface Field {
  readonly name: string;
  /** `text` also serves for enums and booleans, and `json` for records, arrays, maps and bytes. */
  readonly kind: 'instant' | 'number' | 'text' | 'json';
  /** Avro's name for it. */
  readonly type: string;
  readonly isOptional: boolean;
  /** For chunks that were stored before the field existed. */
  readonly default: unknown;
}

export interface EventLayout {
  /** All but `feed` and `mark`; `time` is the first. */
  readonly fields: readonly Field[];
  /** Of all the event's fields, by name and in the order of the schema. */
  readonly shapes: ReadonlyMap<string, Shape<unknown>>;
  /** Writes one number for each field, from `at` on. */
  write(event: FeedEvent, cells: Float64Array, at: number, texts: readonly TextTable[]): void;
  /** `columns` are in the order of the fields. */
  read(columns: readonly ReadColumn[], row: number): FeedEvent;
}

/** Doubles, with NaN for null; or else a row's value is `texts[ids[row]]`. */
export type ReadColumn = Float64Array | { readonly ids: Int32Array; readonly texts: readonly unknown[] };

const TEXTS_TO_JUDGE_BY = 20_000;

/** Numbers the values of a column. */
export class TextTable {
  readonly texts: unknown[] = [];
  characters = 0;
  readonly #ids = new Map<unknown, number>();
  #lastId = -1;
  #last: unknown = '';
  #idBefore = -1;
  #before: unknown = '';
  #hasRepeats = false;

  idOf(text: unknown): number {
    // The events of one row share most of their texts, and their kinds take turns.
    if (text === this.#last && this.#lastId >= 0) return this.#lastId;
    const id = text === this.#before && this.#idBefore >= 0 ? this.#idBefore : this.#find(text);
    this.#before = this.#last;
    this.#idBefore = this.#lastId;
    this.#last = text;
    this.#lastId = id;
    return id;
  }

  #find(text: unknown): number {
    // Where no text has come back for so long, as with the ids of trips, looking for it would be wasted.
    const isSearched = this.#hasRepeats || this.texts.length < TEXTS_TO_JUDGE_BY;
    const known = isSearched ? this.#ids.get(text) : undefined;
    if (known !== undefined) {
      this.#hasRepeats = true;
      return known;
    }
    const id = this.texts.push(text) - 1;
    if (isSearched) this.#ids.set(text, id);
    if (typeof text === 'string') this.characters += text.length;
    return id;
  }
}

interface FieldSchema {
  readonly name: string;
  readonly type: AvroSchema;
  readonly default?: unknown;
}

const layouts = new WeakMap<Shape<FeedEvent>, EventLayout>();

export function layoutOf(shape: Shape<FeedEvent>): EventLayout {
  const layout = layouts.get(shape) ?? createLayout(shape.schema);
  layouts.set(shape, layout);
  return layout;
}

function fieldsIn(schema: AvroSchema): readonly FieldSchema[] {
  return (schema as { fields: FieldSchema[] }).fields;
}

function createLayout(schema: AvroSchema): EventLayout {
  const schemas = fieldsIn(schema);
  const fields = schemas
    .filter(({ name }) => name !== 'feed' && name !== 'mark')
    .map(fieldOf)
    .sort((a, b) => Number(b.name === 'time') - Number(a.name === 'time'));
  const writes = fields.map(({ name, kind }, index) => {
    const value = `event[${JSON.stringify(name)}]`;
    if (kind === 'instant' || kind === 'number') return `cells[at + ${index}] = ${value} ?? NaN;`;
    return `cells[at + ${index}] = texts[${index}].idOf(${kind === 'json' ? `JSON.stringify(${value})` : value});`;
  });
  // In the order of the schema, so that these objects have the same hidden class as decoded ones.
  const reads = schemas.map(({ name }) => {
    const index = fields.findIndex((field) => field.name === name);
    return `${JSON.stringify(name)}: ${index >= 0 ? readSource(fields[index] as Field, `columns[${index}]`) : name === 'feed' ? "''" : 'null'}`;
  });
  return {
    fields,
    shapes: new Map(fieldsIn(asDeclared(schema)).map(({ name, type }) => [name, { schema: type }])),
    write: new Function('event', 'cells', 'at', 'texts', writes.join('\n')) as EventLayout['write'],
    read: new Function('parse', `return (columns, row) => ({ ${reads} });`)(parseJson),
  };
}

function readSource({ kind, isOptional }: Field, column: string): string {
  const text = `${column}.texts[${column}.ids[row]]`;
  if (kind === 'text') return text;
  if (kind === 'json') return `parse(${text})`;
  const cell = `${column}[row]`;
  return isOptional ? `(${cell} === ${cell} ? ${cell} : null)` : cell;
}

export function parseJson(text: string): unknown {
  return JSON.parse(text, (_key, value) =>
    value?.type === 'Buffer' && Array.isArray(value.data) ? Buffer.from(value.data) : value,
  );
}

function fieldOf({ name, type: declared, default: fallback }: FieldSchema): Field {
  const isOptional = Array.isArray(declared);
  const schema = isOptional ? declared[1] : declared;
  const { type, logicalType } = typeof schema === 'string' ? { type: schema, logicalType: undefined } : schema;
  const isNumber = ['int', 'long', 'double'].includes(type);
  const plainKind = isNumber ? 'number' : ['string', 'enum', 'boolean'].includes(type) ? 'text' : 'json';
  const kind = logicalType === 'timestamp-millis' ? 'instant' : plainKind;
  return { name, kind, type, isOptional, default: fallback };
}

/** How the fields of a pipeline's event become columns. The code for each event is generated, as that of Avro is. */
import type { Shape } from '../avro/shape.ts';
import type { FeedEvent } from '../streams/feed.ts';

export interface Field {
  readonly name: string;
  /** `text` also serves for enums and booleans, and `json` for records, arrays, maps and bytes. */
  readonly kind: 'instant' | 'number' | 'text' | 'json';
  readonly isOptional: boolean;
  /** For chunks that were stored before the field existed. */
  readonly default: unknown;
}

export interface EventLayout {
  /** All but `feed` and `mark`; `time` is the first. */
  readonly fields: readonly Field[];
  /** Writes one number for each field, from `at` on. */
  write(event: FeedEvent, cells: Float64Array, at: number, texts: readonly TextTable[]): void;
  /** `columns` are in the order of the fields. */
  readerOf(columns: readonly ArrayLike<unknown>[]): (row: number) => FeedEvent;
}

const TEXTS_TO_JUDGE_BY = 20_000;

/** Numbers the values of a column. */
export class TextTable {
  readonly texts: unknown[] = [];
  characters = 0;
  readonly #ids = new Map<unknown, number>();
  #lastId = -1;
  #hasRepeats = false;

  idOf(text: unknown): number {
    // The events of one row share most of their texts.
    if (this.#lastId >= 0 && this.texts[this.#lastId] === text) return this.#lastId;
    // Where no text has come back for so long, as with the ids of trips, looking for it would be wasted.
    const isSearched = this.#hasRepeats || this.texts.length < TEXTS_TO_JUDGE_BY;
    let id = isSearched ? this.#ids.get(text) : undefined;
    if (id === undefined) {
      id = this.texts.push(text) - 1;
      if (isSearched) this.#ids.set(text, id);
      if (typeof text === 'string') this.characters += text.length;
    } else {
      this.#hasRepeats = true;
    }
    this.#lastId = id;
    return id;
  }
}

interface FieldSchema {
  readonly name: string;
  readonly type: unknown;
  readonly default?: unknown;
}

const layouts = new WeakMap<Shape<FeedEvent>, EventLayout>();

export function layoutOf(shape: Shape<FeedEvent>): EventLayout {
  const layout = layouts.get(shape) ?? createLayout((shape.schema as { fields: FieldSchema[] }).fields);
  layouts.set(shape, layout);
  return layout;
}

function createLayout(schemas: readonly FieldSchema[]): EventLayout {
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
    return `${JSON.stringify(name)}: ${index >= 0 ? readSource(fields[index] as Field, `c${index}[row]`) : name === 'feed' ? "''" : 'null'}`;
  });
  const readerSource = `return ([${fields.map((_, index) => `c${index}`)}]) => (row) => ({ ${reads} });`;
  return {
    fields,
    write: new Function('event', 'cells', 'at', 'texts', writes.join('\n')) as EventLayout['write'],
    readerOf: new Function('parse', readerSource)(parseJson),
  };
}

function readSource({ kind, isOptional }: Field, cell: string): string {
  if (kind === 'json') return `parse(${cell})`;
  return kind !== 'text' && isOptional ? `(${cell} === ${cell} ? ${cell} : null)` : cell;
}

function parseJson(text: string): unknown {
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
  return { name, kind: logicalType === 'timestamp-millis' ? 'instant' : plainKind, isOptional, default: fallback };
}

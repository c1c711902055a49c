/** The one unit of data: events as columns, whether they were decoded from a topic or unpacked from a chunk. */
import { compile } from '../../avro/compile.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { type EventLayout, type Field, isNumeric } from './event-layout.ts';
import { parseJson } from './json-cells.ts';

/** A row's value is `texts[ids[row]]`. In a `json` field that is the value's JSON. */
export interface Texts {
  readonly ids: Int32Array;
  readonly texts: readonly unknown[];
}

/** Numbers and instants are doubles, with NaN for null. */
export type Column = Float64Array | Texts;

type EventMaker = (batch: EventBatch) => (row: number) => FeedEvent;

const makers = new WeakMap<EventLayout, Map<string, EventMaker>>();

export class EventBatch {
  readonly layout: EventLayout;
  readonly #load: (field: Field) => Column;
  readonly #lazyFields: readonly string[];
  readonly #columns: (Column | undefined)[];
  #eventAt: ((row: number) => FeedEvent) | undefined;

  /** `load` is asked for a column once, when that is first needed. See `Pipeline` for `lazyFields`. */
  constructor(layout: EventLayout, load: (field: Field) => Column, lazyFields: readonly string[] = []) {
    this.layout = layout;
    this.#load = load;
    this.#lazyFields = lazyFields;
    this.#columns = layout.fields.map(() => undefined);
  }

  column(name: string): Column {
    const index = this.layout.fields.findIndex((field) => field.name === name);
    if (index < 0) throw new Error(`the events have no field ${name}`);
    return this.columnAt(index);
  }

  /** By its place in the layout's fields. */
  columnAt(index: number): Column {
    return this.#columns[index] ?? this.#loadAt(index);
  }

  /** A new object, which its reader may keep or change. Its `feed` is empty. */
  eventAt(row: number): FeedEvent {
    this.#eventAt ??= makerOf(this.layout, this.#lazyFields)(this);
    return this.#eventAt(row);
  }

  #loadAt(index: number): Column {
    const column = this.#load(this.layout.fields[index] as Field);
    this.#columns[index] = column;
    return column;
  }
}

/** The column of a field that was not written: every row has its default. */
export function defaultColumn(field: Field, rows: number): Column {
  if (isNumeric(field)) return new Float64Array(rows).fill((field.default as number | null) ?? Number.NaN);
  return { ids: new Int32Array(rows), texts: [field.kind === 'json' ? JSON.stringify(field.default) : field.default] };
}

function makerOf(layout: EventLayout, lazyFields: readonly string[]): EventMaker {
  const known = makers.get(layout) ?? new Map<string, EventMaker>();
  const maker = known.get(lazyFields.join()) ?? compile<EventMaker>({ parseJson }, makerSource(layout, lazyFields));
  makers.set(layout, known.set(lazyFields.join(), maker));
  return maker;
}

function makerSource({ fields, shapes }: EventLayout, lazyFields: readonly string[]): string {
  const columns: string[] = [];
  const members: [key: string, value: string][] = [];
  const accessors: string[] = [];
  // In the order of the schema, so that whole events have the same hidden class as decoded ones.
  for (const name of shapes.keys()) {
    const key = JSON.stringify(name);
    const index = fields.findIndex((field) => field.name === name);
    const field = fields[index];
    if (!field) members.push([key, name === 'feed' ? "''" : 'null']);
    else if (lazyFields.includes(name)) accessors.push(accessorSource(field, index));
    else {
      columns.push(`const c${index} = batch.columnAt(${index});`);
      members.push([key, cellSource(field, `c${index}`)]);
    }
  }
  const makerWith = (event: string): string => `return (batch) => { ${columns.join('\n')} return (row) => ${event}; };`;
  if (accessors.length === 0) return makerWith(`({ ${members.map(([key, value]) => `${key}: ${value}`)} })`);
  return `class LazyEvent {
      constructor(batch, row, ${members.map((_, index) => `v${index}`)}) {
        ${members.map(([key], index) => `this[${key}] = v${index};`).join('\n')}
        this.#batch = batch;
        this.#row = row;
      }
      #batch;
      #row = 0;
      ${accessors.join('\n')}
    }
    ${makerWith(`new LazyEvent(batch, row, ${members.map(([, value]) => value)})`)}`;
}

function accessorSource(field: Field, index: number): string {
  const key = JSON.stringify(field.name);
  return `get ${key}() {
      const column = this.#batch.columnAt(${index}), row = this.#row;
      return ${cellSource(field, 'column')};
    }
    set ${key}(value) { Object.defineProperty(this, ${key}, { value, writable: true, enumerable: true }); }`;
}

function cellSource({ kind, isOptional }: Field, column: string): string {
  const text = `${column}.texts[${column}.ids[row]]`;
  if (kind === 'text') return text;
  if (kind === 'json') return `parseJson(${text})`;
  const cell = `${column}[row]`;
  return isOptional ? `(${cell} === ${cell} ? ${cell} : null)` : cell;
}

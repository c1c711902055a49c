/** The columns into which the records of a topic are decoded, and the generated code that does it. */
import { compile } from '../../avro/compile.ts';
import { decoderSource, decodesAs, type FieldNode, nodeOf } from '../../avro/generate.ts';
import type { Reader } from '../../avro/reader.ts';
import type { AvroSchema } from '../../avro/shape.ts';
import { BLOCK_RECORDS } from '../task/record-block.ts';
import { type Column, EventBatch } from './event-batch.ts';
import { type EventLayout, type Field, isNumeric } from './event-layout.ts';

export type IsSkipped = (feed: string) => boolean;

/** False if the record holds more than plain values, or is a mark. Throws if it is malformed. */
export type ReadRow = (reader: Reader, row: number, isSkipped: IsSkipped) => boolean;

/** What must be known of a record before the rest of it can be skipped. */
const HEAD = ['kind', 'time', 'feed', 'mark'];
const OWN_ROWS = Int32Array.from({ length: BLOCK_RECORDS }, (_, row) => row);

export class WireColumns {
  readonly batch: EventBatch;
  readonly feeds = Array<string>(BLOCK_RECORDS).fill('');
  readonly #layout: EventLayout;
  /** By the names of the fields that are written. */
  readonly #readers = new Map<string, ReadRow>();

  constructor(layout: EventLayout) {
    this.#layout = layout;
    // Nothing is lazy: the columns are overwritten by the next block, and an event may be kept for longer.
    this.batch = new EventBatch(layout, emptyColumn);
  }

  /** Undefined unless the writer has our own fields, or some of them, as an earlier release does. */
  readerFor(writer: AvroSchema): ReadRow | undefined {
    const written = nodeOf(writer).fields ?? [];
    const names = written.map(({ name }) => name);
    if (!written.every((field) => this.#isOwn(field))) return undefined;
    const read = this.#readers.get(names.join()) ?? this.#compile(names);
    this.#readers.set(names.join(), read);
    return read;
  }

  #isOwn({ name, type }: FieldNode): boolean {
    const own = this.#layout.shapes.get(name)?.schema;
    if (own === undefined) return false;
    // Marks have changed from release to release, and here only their absence is read.
    return name === 'mark' ? nodeOf(type).type === 'optional' : decodesAs(type, decoderSource(own));
  }

  /** Of the writer's schema only the choice and order of our own fields enter the code. */
  #compile(written: readonly string[]): ReadRow {
    const { fields, shapes } = this.#layout;
    const scope: Record<string, unknown> = { feeds: this.feeds };
    const cellOf = (field: Field): string => {
      const index = fields.indexOf(field);
      const column = this.batch.columnAt(index);
      scope[`c${index}`] = 'texts' in column ? column.texts : column;
      return `c${index}[row]`;
    };
    const reads = written.map((name) => {
      const field = fields.find((one) => one.name === name);
      if (name === 'feed') return 'feeds[row] = r.readString();';
      if (!field) return 'if (r.readPresence()) return false;';
      const read = readSource(field, cellOf(field), shapes.get(name)?.schema as AvroSchema, scope);
      return name === 'kind' ? `${read} if (${cellOf(field)} === 'MARK') return false;` : read;
    });
    const afterHead = written.findLastIndex((name) => HEAD.includes(name)) + 1;
    reads.splice(
      afterHead,
      0,
      written.includes('feed') ? 'if (isSkipped(feeds[row])) return true;' : "feeds[row] = '';",
    );
    const defaults = fields
      .filter(({ name }) => !written.includes(name))
      .map((field) => `${cellOf(field)} = ${literalOf(field, field.default)};`);
    return compile(scope, `return (r, row, isSkipped) => { ${[...reads, ...defaults].join('\n')} return r.isAtEnd; };`);
  }
}

function emptyColumn(field: Field): Column {
  return isNumeric(field)
    ? new Float64Array(BLOCK_RECORDS)
    : { ids: OWN_ROWS, texts: Array.from({ length: BLOCK_RECORDS }, () => null) };
}

function readSource(field: Field, cell: string, schema: AvroSchema, scope: Record<string, unknown>): string {
  const { symbols } = nodeOf(field.isOptional ? (nodeOf(schema).items as AvroSchema) : schema);
  const helper = `h${Object.keys(scope).length}`;
  if (symbols) scope[helper] = symbols;
  const emptyOnly = (json: string): string => `if (r.readCount() > 0) return false; ${cell} = '${json}';`;
  const read =
    {
      int: `${cell} = r.readInt();`,
      long: `${cell} = r.readLong();`,
      // NaN would pass for null.
      double: `if (Number.isNaN(${cell} = r.readDouble())) return false;`,
      boolean: `${cell} = r.readBoolean();`,
      string: `${cell} = r.readString();`,
      enum: `${cell} = r.readChoice(${helper});`,
      map: emptyOnly('{}'),
      array: emptyOnly('[]'),
    }[field.type] ?? 'return false;';
  return field.isOptional ? `if (r.readPresence()) { ${read} } else ${cell} = ${literalOf(field, null)};` : read;
}

function literalOf(field: Field, value: unknown): string {
  if (isNumeric(field)) return String(value ?? Number.NaN);
  return JSON.stringify(field.kind === 'json' ? JSON.stringify(value) : value);
}

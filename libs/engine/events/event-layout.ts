/** How the fields of a pipeline's event become columns. The code for each event is generated, as that of Avro is. */
import { compile } from '../../avro/compile.ts';
import { type AvroSchema, asDeclared, type Shape } from '../../avro/shape.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { toJson } from './json-cells.ts';
import type { TextTable } from './text-table.ts';

export interface Field {
  readonly name: string;
  /** `text` also serves for enums and booleans, and `json` for records, arrays, maps and bytes. */
  readonly kind: 'instant' | 'number' | 'text' | 'json';
  /** Avro's name for it. */
  readonly type: string;
  readonly isOptional: boolean;
  /** For events that were made or stored before the field existed. */
  readonly default: unknown;
}

export interface EventLayout {
  /** All but `feed` and `mark`; `time` is the first. */
  readonly fields: readonly Field[];
  /** Of all the event's fields, by name and in the order of the schema. */
  readonly shapes: ReadonlyMap<string, Shape<unknown>>;
  /** Writes one number for each field, from `at` on. */
  write(event: FeedEvent, cells: Float64Array, at: number, texts: readonly TextTable[]): void;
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

export function isNumeric({ kind }: Field): boolean {
  return kind === 'instant' || kind === 'number';
}

function createLayout(schema: AvroSchema): EventLayout {
  const schemas = (asDeclared(schema) as { fields: FieldSchema[] }).fields;
  const fields = schemas
    .filter(({ name }) => name !== 'feed' && name !== 'mark')
    .map(fieldOf)
    .sort((a, b) => Number(b.name === 'time') - Number(a.name === 'time'));
  const writes = fields.map((field, index) => {
    const given = `event[${JSON.stringify(field.name)}]`;
    if (isNumeric(field)) return `cells[at + ${index}] = ${given} ?? ${field.default ?? Number.NaN};`;
    const value = `${given} ?? defaults[${index}]`;
    return `cells[at + ${index}] = texts[${index}].idOf(${field.kind === 'json' ? `toJson(${value})` : value});`;
  });
  const defaults = fields.map((field) => field.default ?? null);
  return {
    fields,
    shapes: new Map(schemas.map(({ name, type }) => [name, { schema: type }])),
    write: compile({ defaults, toJson }, `return (event, cells, at, texts) => { ${writes.join('\n')} };`),
  };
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

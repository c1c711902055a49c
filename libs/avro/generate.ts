/**
 * Turns a schema, of the kinds that `shape.ts` builds, into the source of a decoder or an encoder. Straight-line code
 * for each schema is what makes an event cheap: the engine inlines it, where a general codec dispatches on every field.
 */
import { type AvroSchema, asDeclared } from './shape.ts';

interface Node {
  readonly type: string;
  readonly name?: string;
  readonly namespace?: string;
  readonly logicalType?: string;
  readonly symbols?: readonly string[];
  readonly items?: AvroSchema;
  readonly values?: AvroSchema;
  readonly fields?: readonly FieldNode[];
}

export interface FieldNode {
  readonly name: string;
  readonly type: AvroSchema;
  readonly default?: unknown;
}

const METHODS = new Map(
  ['Boolean', 'Int', 'Long', 'Double', 'String', 'Bytes'].map((name) => [name.toLowerCase(), name]),
);

class UnsupportedSchema extends Error {}

/** The body of a function that returns `(reader) => value`. */
export function decoderSource(schema: AvroSchema): string {
  const helpers: string[] = [];
  const hoist = (source: string): string => `h${helpers.push(`const h${helpers.length} = ${source};`) - 1}`;
  const read = (part: AvroSchema): string => {
    const { type, symbols, items, values, fields } = nodeOf(part);
    if (METHODS.has(type)) return `r.read${METHODS.get(type)}()`;
    if (type === 'optional' && items) return `(r.readPresence() ? ${read(items)} : null)`;
    if (type === 'enum') return `r.readChoice(${hoist(JSON.stringify(symbols))})`;
    if (type === 'record' && fields)
      return `({${fields.map((field) => `${JSON.stringify(field.name)}: ${read(field.type)}`).join(', ')}})`;
    const listOf = (item: string): string =>
      `${hoist(`(r) => { const all = []; for (let n; (n = r.readCount()); ) while (n--) all.push(${item}); return all; }`)}(r)`;
    if (type === 'array' && items) return listOf(read(items));
    if (type === 'map' && values) return `Object.fromEntries(${listOf(`[r.readString(), ${read(values)}]`)})`;
    throw new UnsupportedSchema(type);
  };
  const result = read(schema);
  return `${helpers.join('\n')}\nreturn (r) => ${result};`;
}

/** Whether the decoder with this source is that of the schema too. */
export function decodesAs(schema: AvroSchema, source: string): boolean {
  try {
    return decoderSource(schema) === source;
  } catch (error) {
    if (error instanceof UnsupportedSchema) return false;
    throw error;
  }
}

/** The body of a function that returns `(writer, value) => void`. */
export function encoderSource(schema: AvroSchema): string {
  const helpers: string[] = [];
  const write = (part: AvroSchema, value: string, depth: number): string => {
    const { type, symbols, items, values, fields } = nodeOf(part);
    const item = `v${depth}`;
    const listOf = (list: string, writeItem: string): string =>
      `if (${list}.length) w.writeLong(${list}.length); for (const ${item} of ${list}) { ${writeItem} } w.writeLong(0);`;
    if (METHODS.has(type)) return `w.write${METHODS.get(type)}(${value});`;
    if (type === 'optional' && items)
      return `if (${value} === null) w.writeLong(0); else { w.writeLong(1); ${write(items, value, depth)} }`;
    if (type === 'enum')
      return `w.writeSymbol(h${helpers.push(`const h${helpers.length} = ${JSON.stringify(symbols)};`) - 1}, ${value});`;
    if (type === 'record' && fields)
      return fields.map((field) => write(field.type, valueSource(field, value), depth)).join('\n');
    if (type === 'array' && items) return listOf(value, write(items, item, depth + 1));
    if (type === 'map' && values)
      return listOf(
        `Object.keys(${value})`,
        `w.writeString(${item}); ${write(values, `${value}[${item}]`, depth + 1)}`,
      );
    throw new UnsupportedSchema(type);
  };
  const body = write(schema, 'v', 0);
  return `${helpers.join('\n')}\nreturn (w, v) => { ${body} };`;
}

/** Code that was written before a field existed leaves it out. */
function valueSource(field: FieldNode, record: string): string {
  const given = `${record}[${JSON.stringify(field.name)}]`;
  return field.default === undefined ? given : `(${given} === undefined ? ${JSON.stringify(field.default)} : ${given})`;
}

export function nodeOf(schema: AvroSchema): Node {
  if (typeof schema === 'string') return { type: schema };
  if (!Array.isArray(schema)) return asDeclared(schema) as unknown as Node;
  return schema.length === 2 && schema[0] === 'null' ? { type: 'optional', items: schema[1] } : { type: 'union' };
}

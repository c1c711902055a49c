/** A registered schema may use named types that other subjects define. */
import type { AvroSchema } from '../avro/shape.ts';

export interface SchemaReference {
  readonly name: string;
  readonly subject: string;
  readonly version: number;
}

type Node = Record<string, unknown>;

const NAMED = ['record', 'error', 'enum', 'fixed'];

/** The same schema, with each type of `referenced` defined where it is first used. Throws if one is not well formed. */
export function inlineReferences(schema: unknown, referenced: readonly unknown[]): AvroSchema {
  if (referenced.length === 0) return schema as AvroSchema;
  const known = new Map<string, Node>();
  for (const one of referenced) inline(one, '', new Map(), known);
  return inline(schema, '', known, new Map()) as AvroSchema;
}

/** `defined` gains each named type that the result defines. */
function inline(
  type: unknown,
  namespace: string,
  known: ReadonlyMap<string, Node>,
  defined: Map<string, Node>,
): unknown {
  const within = (inner: unknown, space = namespace): unknown => inline(inner, space, known, defined);
  if (Array.isArray(type)) return type.map((branch) => within(branch));
  if (typeof type === 'string') {
    const name = [fullName(type, namespace), type].find((one) => defined.has(one) || known.has(one));
    if (name === undefined) return type;
    return defined.has(name) ? absolute(name) : within(known.get(name), '');
  }
  const node = type as Node;
  if (node.type === 'array') return { ...node, items: within(node.items) };
  if (node.type === 'map') return { ...node, values: within(node.values) };
  if (!NAMED.includes(node.type as string)) {
    const inner = within(node.type);
    return inner === node.type ? node : inner;
  }
  const name = fullName(node.name as string, (node.namespace as string | undefined) ?? namespace);
  if (defined.has(name)) return absolute(name);
  const dot = name.lastIndexOf('.');
  // Spelled out, as it may move into another namespace.
  const own = { ...node, name: name.slice(dot + 1), namespace: name.slice(0, Math.max(dot, 0)) };
  defined.set(name, own);
  if (!Array.isArray(node.fields)) return own;
  return { ...own, fields: node.fields.map((field: Node) => ({ ...field, type: within(field.type, own.namespace) })) };
}

function fullName(name: string, namespace: string): string {
  return name.includes('.') || !namespace ? name.replace(/^\./, '') : `${namespace}.${name}`;
}

function absolute(name: string): string {
  return name.includes('.') ? name : `.${name}`;
}

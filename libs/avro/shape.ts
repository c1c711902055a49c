/** Avro schemas that carry their TypeScript type, so the two are written once. */

export type AvroSchema = string | readonly AvroSchema[] | { readonly [attribute: string]: unknown };

export interface Shape<T> {
  readonly schema: AvroSchema;
  /** Never set; it only carries `T`. */
  readonly type?: T;
}

export type TypeOf<S> = S extends Shape<infer T> ? T : never;

interface FieldAttributes<T> {
  readonly doc?: string;
  readonly default?: T;
}

export interface Field<T> extends Shape<T> {
  readonly attributes?: FieldAttributes<T>;
}

const NAMESPACE = 'taxiway';
const declarations = new WeakMap<object, AvroSchema>();

export const boolean: Shape<boolean> = { schema: 'boolean' };
export const int: Shape<number> = { schema: 'int' };
export const long: Shape<number> = { schema: 'long' };
export const double: Shape<number> = { schema: 'double' };
export const string: Shape<string> = { schema: 'string' };
export const bytes: Shape<Buffer> = { schema: 'bytes' };
/** Milliseconds since 1970, UTC. */
export const instant: Shape<number> = { schema: { type: 'long', logicalType: 'timestamp-millis' } };
/** Days since 1970. */
export const day: Shape<number> = { schema: { type: 'int', logicalType: 'date' } };

export function oneOf<const S extends string>(name: string, symbols: readonly S[]): Shape<S> {
  return { schema: { type: 'enum', name, namespace: NAMESPACE, symbols } };
}

export function array<T>(items: Shape<T>): Shape<T[]> {
  return { schema: { type: 'array', items: items.schema } };
}

export function map<T>(values: Shape<T>): Shape<Record<string, T>> {
  return { schema: { type: 'map', values: values.schema } };
}

export function field<T>(shape: Shape<T>, doc: string, defaultValue?: NoInfer<T>): Field<T> {
  return { schema: shape.schema, attributes: defaultValue === undefined ? { doc } : { doc, default: defaultValue } };
}

export function optional<T>(shape: Shape<T>, doc: string): Field<T | null> {
  return { schema: ['null', shape.schema], attributes: { doc, default: null } };
}

export function record<F extends Record<string, Field<unknown>>>(
  name: string,
  doc: string,
  fields: F,
): Shape<{ [K in keyof F]: TypeOf<F[K]> }> {
  const list = Object.entries(fields).map(([name, { schema, attributes }]) => ({ name, type: schema, ...attributes }));
  const declared = { type: 'record', name, namespace: NAMESPACE, doc, fields: list };
  const schema = definedOnce(declared);
  declarations.set(schema as object, declared);
  return { schema };
}

/** With every type spelled out where it is used. */
export function asDeclared(schema: AvroSchema): AvroSchema {
  return declarations.get(schema as object) ?? schema;
}

/** Avro lets a schema define a named type only once; later uses give its name. */
function definedOnce(schema: AvroSchema): AvroSchema {
  const defined = new Set<string>();
  const nameIfKnown = (_key: string, value: Record<string, unknown> | null): unknown => {
    if (!value?.namespace) return value;
    const name = `${value.namespace}.${value.name}`;
    if (defined.has(name)) return name;
    defined.add(name);
    return value;
  };
  return JSON.parse(JSON.stringify(schema, nameIfKnown));
}

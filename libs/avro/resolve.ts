import { createRequire } from 'node:module';
import type { Schema } from 'avsc';
import { Reader } from './reader.ts';
import type { AvroSchema } from './shape.ts';

/** What avsc generates for a type. It is not public, which is why avsc is pinned. */
interface Generated {
  _read(reader: Reader): unknown;
  _skip(reader: Reader): void;
}

interface Container extends Generated {
  readonly itemsType: Generated;
  readonly valuesType: Generated;
}

interface Enum {
  readonly name: string;
  readonly typeName: string;
  readonly symbols: readonly string[];
  _update(resolver: Partial<Generated>, writer: Enum, options: object): void;
}

/** The writer's enum has a symbol that ours lacks, and this value uses it. */
export class UnknownSymbol extends Error {}

let avsc: typeof import('avsc') | undefined;

/** Reads what another schema wrote, by Avro's rules of resolution; throws if the two do not fit. */
export function resolvingReader(writerSchema: AvroSchema, schema: AvroSchema): (reader: Reader) => unknown {
  // Most processes meet no schema but our own, and never need avsc.
  avsc ??= withOpenEnums(withCheckedCounts(createRequire(import.meta.url)('avsc')));
  const writer = avsc.Type.forSchema(writerSchema as Schema);
  const resolver = avsc.Type.forSchema(schema as Schema).createResolver(writer) as Generated;
  return (reader) => resolver._read(reader);
}

/** Stock avsc allocates, or loops, as often as a count says before it looks at the data. */
function withCheckedCounts(library: typeof import('avsc')): typeof import('avsc') {
  const replace = (
    prototype: object,
    method: keyof Generated,
    onItem: (type: Container, reader: Reader) => unknown,
  ): void => {
    const stock: (reader: Reader) => unknown = (prototype as Generated)[method];
    (prototype as Generated)[method] = function (this: Container, reader: Reader): unknown {
      if (!(reader instanceof Reader)) return stock.call(this, reader);
      const items: unknown[] = [];
      for (let left = reader.readCount(); left > 0; left = left - 1 || reader.readCount())
        items.push(onItem(this, reader));
      return items;
    };
  };
  const { ArrayType, MapType } = library.types;
  replace(ArrayType.prototype, '_read', (type, reader) => type.itemsType._read(reader));
  replace(ArrayType.prototype, '_skip', (type, reader) => type.itemsType._skip(reader));
  replace(MapType.prototype, '_skip', (type, reader) => {
    reader.skipString();
    type.valuesType._skip(reader);
  });
  return library;
}

/** Stock avsc refuses the whole schema for one extra symbol; Avro's rules fail only the values that use it. */
function withOpenEnums(library: typeof import('avsc')): typeof import('avsc') {
  const prototype = library.types.EnumType.prototype as unknown as Enum;
  const stock = prototype._update;
  prototype._update = function (this: Enum, resolver, writer, options): void {
    stock.call(this, resolver, writer, options);
    if (resolver._read || writer.typeName !== 'enum' || writer.name !== this.name) return;
    resolver._read = (reader) => {
      const symbol = writer.symbols[reader.readLong()];
      if (symbol === undefined) throw new Error('an enum has no such symbol');
      if (this.symbols.includes(symbol)) return symbol;
      throw new UnknownSymbol(`${this.name} is ${symbol}, not one of ${this.symbols.join(', ')}`);
    };
  };
  return library;
}

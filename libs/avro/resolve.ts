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

let avsc: typeof import('avsc') | undefined;

/** Reads what another schema wrote, by Avro's rules of resolution; throws if the two do not fit. */
export function resolvingReader(writerSchema: AvroSchema, schema: AvroSchema): (reader: Reader) => unknown {
  // Most processes meet no schema but our own, and never need avsc.
  avsc ??= withCheckedCounts(createRequire(import.meta.url)('avsc'));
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

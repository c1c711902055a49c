import { codecOf, type Decoder } from '../../avro/codec.ts';
import { UnknownSymbol } from '../../avro/resolve.ts';
import type { Shape } from '../../avro/shape.ts';
import { schemaIdOf, WIRE_HEADER_BYTES } from '../../avro/wire-format.ts';
import { Rejection } from '../../streams/rejection.ts';
import type { LogRecord, SchemaSource } from './task.ts';

/** Reads messages in the Confluent wire format as one shape, whichever compatible schema wrote them. */
export class WireDecoder<T> {
  readonly #shape: Shape<T>;
  readonly #schemas: SchemaSource;
  readonly #lendsBytes: boolean;
  readonly #decoders = new Map<number, Decoder<T> | Rejection>();
  #latest: { readonly id: number; readonly decoder: Decoder<T> } | undefined;

  /** With `lendsBytes`, the bytes in a value must not be kept any longer than its record. */
  constructor(shape: Shape<T>, schemas: SchemaSource, { lendsBytes = false } = {}) {
    this.#lendsBytes = lendsBytes;
    this.#shape = shape;
    this.#schemas = schemas;
  }

  /** The id of the schema that the last message had, if that encodes as the shape's own does. */
  get ownSchemaId(): number | undefined {
    return this.#latest?.decoder === codecOf(this.#shape).decode ? this.#latest.id : undefined;
  }

  /** Throws `Rejection` or `NotLoaded`. */
  decode({ data, start, end }: LogRecord): T {
    if (start < 0) throw new Rejection('empty-message', 'the value is null');
    const id = schemaIdOf(data, start, end);
    if (id === undefined) throw new Rejection('malformed-avro', 'the value is not in the Confluent wire format');
    if (this.#latest?.id !== id) {
      const decoder = this.#decoders.get(id) ?? this.#learn(id);
      if (decoder instanceof Rejection) throw decoder;
      this.#latest = { id, decoder };
    }
    try {
      return this.#latest.decoder(data, start + WIRE_HEADER_BYTES, end);
    } catch (error) {
      if (error instanceof UnknownSymbol) throw new Rejection('bad-value', error.message);
      throw new Rejection('malformed-avro', `the value does not match schema ${id}: ${(error as Error).message}`);
    }
  }

  #learn(id: number): Decoder<T> | Rejection {
    const schema = this.#schemas.schemaOf(id);
    if (schema === undefined) return new Rejection('unknown-schema', `the registry has no Avro schema ${id}`);
    let decoder: Decoder<T> | Rejection;
    try {
      decoder = codecOf(this.#shape).decoderFrom(schema, { lendsBytes: this.#lendsBytes });
    } catch (error) {
      decoder = new Rejection('incompatible-schema', `schema ${id} does not fit: ${(error as Error).message}`);
    }
    this.#decoders.set(id, decoder);
    return decoder;
  }
}

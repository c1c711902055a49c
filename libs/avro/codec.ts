import avsc from 'avsc';
import type { AvroSchema, Shape } from './shape.ts';

/** Reads one value that fills `data` from `start` to `end`; throws if it does not. */
export type Decoder<T> = (data: Buffer, start?: number, end?: number) => T;

export interface Codec<T> {
  encode(value: T): Buffer;
  /** Writes at `offset` and returns the end. An end beyond `target.length` means that the value did not fit. */
  encodeInto(value: T, target: Buffer, offset: number): number;
  readonly decode: Decoder<T>;
  /** Throws if data of that schema cannot be read as this shape. */
  decoderFrom(writerSchema: AvroSchema): Decoder<T>;
}

const codecs = new WeakMap<Shape<unknown>, Codec<unknown>>();

export function codecOf<T>(shape: Shape<T>): Codec<T> {
  let codec = codecs.get(shape);
  if (!codec) {
    const parse = (schema: AvroSchema): avsc.Type => avsc.Type.forSchema(schema as avsc.Schema);
    const type = parse(shape.schema);
    codec = {
      encode: (value) => type.toBuffer(value),
      encodeInto(value, target, offset) {
        const end = type.encode(value, target, offset);
        return end < 0 ? target.length - end : end;
      },
      decode: (data, start, end) => type.fromBuffer(data.subarray(start, end)),
      decoderFrom(writerSchema) {
        const resolver = type.createResolver(parse(writerSchema));
        return (data, start, end) => type.fromBuffer(data.subarray(start, end), resolver);
      },
    };
    codecs.set(shape, codec);
  }
  return codec as Codec<T>;
}

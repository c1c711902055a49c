import { decoderSource, decodesAs, encoderSource } from './generate.ts';
import { Reader } from './reader.ts';
import { resolvingReader } from './resolve.ts';
import type { AvroSchema, Shape } from './shape.ts';
import { Writer } from './writer.ts';

/** Reads one value that fills `data` from `start` to `end`; throws if it does not. */
export type Decoder<T> = (data: Buffer, start?: number, end?: number) => T;

export interface Codec<T> {
  encode(value: T): Buffer;
  write(writer: Writer, value: T): void;
  readonly decode: Decoder<T>;
  read(reader: Reader): T;
  /** Reads values that follow one another, and adds them to `values`. */
  decodeAll(data: Buffer, values: T[]): void;
  /** Throws if data of that schema cannot be read as this shape. */
  decoderFrom(writerSchema: AvroSchema, options?: { readonly lendsBytes?: boolean }): Decoder<T>;
}

const codecs = new WeakMap<Shape<unknown>, Codec<unknown>>();
const reader = new Reader();
const lendingReader = new Reader({ lendsBytes: true });
const scratch = new Writer(4096);

export function codecOf<T>(shape: Shape<T>): Codec<T> {
  let codec = codecs.get(shape);
  if (!codec) {
    codec = createCodec(shape.schema);
    codecs.set(shape, codec);
  }
  return codec as Codec<T>;
}

/** Only the code of our own schemas is ever run. That of another schema is only compared with it. */
function createCodec(schema: AvroSchema): Codec<unknown> {
  const source = decoderSource(schema);
  const read: (reader: Reader) => unknown = new Function(source)();
  const decode = decoderOf(read, reader);
  const write: Codec<unknown>['write'] = new Function(encoderSource(schema))();
  return {
    write,
    decode,
    read,
    decodeAll(data, values) {
      for (reader.begin(data, 0, data.length); !reader.isAtEnd; ) values.push(read(reader));
    },
    encode(value) {
      scratch.size = 0;
      write(scratch, value);
      return Buffer.from(scratch.written());
    },
    decoderFrom(writerSchema, { lendsBytes } = {}) {
      const isOwn = JSON.stringify(writerSchema) === JSON.stringify(schema) || decodesAs(writerSchema, source);
      if (!isOwn) return decoderOf(resolvingReader(writerSchema, schema), reader);
      return lendsBytes ? decoderOf(read, lendingReader) : decode;
    },
  };
}

function decoderOf(read: (reader: Reader) => unknown, reader: Reader): Decoder<unknown> {
  return (data, start = 0, end = data.length) => {
    reader.begin(data, start, end);
    const value = read(reader);
    if (!reader.isAtEnd) throw new Error('bytes are left over');
    return value;
  };
}

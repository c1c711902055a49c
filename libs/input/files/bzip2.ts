import { createRequire } from 'node:module';
import { type Decoder, inWorker, type Piece } from './in-worker.ts';

const decode: Decoder<{ library: string; path: string }> = (load, { library, path }, emit) => {
  const { openSync, readSync }: typeof import('node:fs') = load('node:fs');
  const file = openSync(path, 'r');
  const input = new Uint8Array(64 * 1024);
  let inputAt = 0;
  let inputEnd = 0;
  let packedBytes = 0;
  const hasMore = (): boolean => {
    if (inputAt < inputEnd) return true;
    inputAt = 0;
    inputEnd = readSync(file, input);
    packedBytes += inputEnd;
    return inputEnd > 0;
  };
  const readByte = (): number => {
    if (!hasMore()) throw Object.assign(new Error('unexpected end'), { code: 'Z_BUF_ERROR' });
    return input[inputAt++] as number;
  };
  const read = (target: Uint8Array, offset: number, length: number): number => {
    for (let index = 0; index < length; index++) target[offset + index] = readByte();
    return length;
  };

  // More than a block of data, so that the first block's checksum is checked before its format is judged.
  const pieceBytes = 2 * 1024 * 1024;
  let output = new Uint8Array(pieceBytes);
  let outputAt = 0;
  const writeByte = (byte: number): void => {
    output[outputAt++] = byte;
    if (outputAt < pieceBytes) return;
    emit({ bytes: output, packedBytes });
    output = new Uint8Array(pieceBytes);
    outputAt = 0;
  };

  // One stream at a time: the library's own loop over them takes a file that ends between two blocks for whole.
  while (hasMore()) load(library).decode({ readByte, read }, { writeByte }, false);
  emit({ bytes: output.subarray(0, outputAt), packedBytes });
};

export function unpackBzip2(path: string): AsyncIterable<Piece> {
  return inWorker(decode, { library: createRequire(import.meta.url).resolve('seek-bzip'), path });
}

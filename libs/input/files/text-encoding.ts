import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { peek } from './peek.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

export interface Text {
  readonly encoding: Encoding;
  /** With no byte-order mark. Wide encodings are turned into UTF-8; other bytes are as they were, valid or not. */
  readonly chunks: AsyncIterable<Buffer>;
}

const MARKS: readonly (readonly [Encoding, string])[] = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
];

export async function openText(source: AsyncIterable<Buffer>): Promise<Text> {
  const [head, whole] = await peek(source, 4);
  const encoding = encodingOf(head);
  if (encoding !== 'utf-8') return { encoding, chunks: transcode(whole, encoding) };
  return { encoding, chunks: head.toString('hex', 0, 3) === 'efbbbf' ? skip(whole, 3) : whole };
}

/** Some bytes of `Text.chunks` as the file had them. Always a copy. */
export function originalBytes(bytes: Buffer, encoding: Encoding): Buffer {
  return encoding === 'utf-8' ? Buffer.from(bytes) : iconv.encode(bytes.toString(), encoding);
}

/** Decodes UTF-8, and anything else as the Windows code page of US machines, with one warning, as that is a guess. */
export function lenientDecoder(name: string, warn: (message: string) => void): (bytes: Buffer) => string {
  let hasWarned = false;
  return (bytes) => {
    if (isUtf8(bytes)) return bytes.toString();
    if (!hasWarned)
      warn(`${name}: is not UTF-8 and is read as Windows-1252; if letters come out wrong, save it as UTF-8`);
    hasWarned = true;
    return iconv.decode(bytes, 'windows-1252');
  };
}

function encodingOf(head: Buffer): Encoding {
  const hex = head.toString('hex', 0, 4);
  const marked = MARKS.find(([, mark]) => hex.startsWith(mark));
  if (marked) return marked[0];
  if (head[0] && head[1] === 0 && head[2] && head[3] === 0) return 'utf-16le';
  if (head[0] === 0 && head[1] && head[2] === 0 && head[3]) return 'utf-16be';
  return 'utf-8';
}

async function* transcode(source: AsyncIterable<Buffer>, encoding: Encoding): AsyncGenerator<Buffer> {
  const decoder = iconv.getDecoder(encoding);
  // This encoder holds back half a surrogate pair until the other half comes.
  const encoder = iconv.getEncoder('utf-8');
  for await (const chunk of source) yield encoder.write(decoder.write(chunk));
  yield encoder.write(decoder.end() ?? '');
}

async function* skip(source: AsyncIterable<Buffer>, count: number): AsyncGenerator<Buffer> {
  let from = count;
  for await (const chunk of source) {
    yield chunk.subarray(from);
    from = 0;
  }
}

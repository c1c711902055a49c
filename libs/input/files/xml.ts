import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { MAX_LINE_BYTES } from '../../pipelines/input/csv-row.ts';
import type { StoredFile } from './stored-file.ts';
import { openText } from './text-encoding.ts';

/** Names come without their prefixes, which differ from writer to writer. */
export interface XmlVisitor {
  open(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Pauses after each chunk, so that the caller can hand on what the visitor has gathered. */
export async function* visitXml(part: StoredFile, visitor: XmlVisitor): AsyncGenerator<void> {
  let bytesSinceTag = 0;
  const parser = new Parser()
    .on('openTag', (tag, attributes, decode) => {
      bytesSinceTag = 0;
      visitor.open(localName(tag), (name) => {
        const all = attributes() || {};
        const value = all[name] ?? Object.entries(all).find(([key]) => localName(key) === name)?.[1];
        return value && decode(value);
      });
    })
    .on('text', (text, decode) => visitor.text?.(decode(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('closeTag', (tag) => visitor.close?.(localName(tag)))
    .on('error', (error) => {
      throw error;
    });
  const decoder = new StringDecoder();
  for await (const chunk of (await openText(part.open())).chunks) {
    bytesSinceTag += chunk.length;
    if (bytesSinceTag > MAX_LINE_BYTES) throw new Error('it has a text longer than any cell');
    parser.write(decoder.write(chunk));
    yield;
  }
  parser.end();
}

export async function readXml(part: StoredFile | undefined, visitor: XmlVisitor): Promise<void> {
  if (part) for await (const _ of visitXml(part, visitor));
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

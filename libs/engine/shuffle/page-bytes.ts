/** A payload of `pagesShape`, written and read without an object or a copy for each page. */
import { Reader } from '../../avro/reader.ts';
import { TextDictionary } from '../../avro/text-dictionary.ts';
import type { Writer } from '../../avro/writer.ts';

const reader = new Reader();
let keys: TextDictionary | undefined;

/** That many bytes of items must follow. */
export function beginPage(
  writer: Writer,
  key: string,
  labels: readonly string[],
  earliest: number,
  bytes: number,
): void {
  // Each page is a block of the array, as their number is not known yet.
  writer.writeLong(1);
  writer.writeString(key);
  if (labels.length > 0) writer.writeLong(labels.length);
  for (const label of labels) writer.writeString(label);
  writer.writeLong(0);
  writer.writeDouble(earliest);
  writer.writeLong(bytes);
}

export function endPages(writer: Writer): void {
  writer.writeLong(0);
}

/** A page's items lie in the payload from `start` to `end`. */
export function readPages(
  payload: Buffer,
  visit: (key: string, labels: string[], earliest: number, start: number, end: number) => void,
): void {
  keys ??= new TextDictionary();
  reader.begin(payload, 0, payload.length);
  for (let pages = reader.readCount(); pages > 0; pages = pages - 1 || reader.readCount()) {
    const key = reader.readText(keys);
    const labels: string[] = [];
    for (let left = reader.readCount(); left > 0; left = left - 1 || reader.readCount())
      labels.push(reader.readString());
    const earliest = reader.readDouble();
    const bytes = reader.readInt();
    reader.skipFixed(bytes);
    visit(key, labels, earliest, reader.position - bytes, reader.position);
  }
  if (!reader.isAtEnd) throw new Error('bytes are left over after the last page');
}

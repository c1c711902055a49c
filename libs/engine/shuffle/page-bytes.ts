/** A payload of `pagesShape`, written and read without an object or a copy for each page. */
import { Reader } from '../../avro/reader.ts';
import type { Writer } from '../../avro/writer.ts';
import { PAYLOAD_BYTES, type Payload } from './batch.ts';
import { partitionOf } from './hash.ts';

export interface PageHead {
  readonly key: string;
  readonly labels: readonly string[];
  readonly earliest: number;
  /** Of its items. */
  readonly bytes: number;
}

interface Layout {
  /** Views of `data`. */
  readonly payloads: Payload[];
  readonly data: Buffer;
  /** Where in `data` the items of each page are to go. */
  readonly starts: Int32Array;
}

const ROUGH_HEAD_BYTES = 80;
const reader = new Reader();

/** Sorts pages by the partition of their key into payloads of a bounded size, and leaves room for their items. They are added to the writer. */
export function layOutPages(heads: readonly PageHead[], partitions: number, writer: Writer): Layout {
  const byPartition = new Map<number, number[]>();
  for (const [page, { key, bytes }] of heads.entries()) {
    const partition = partitionOf(key, partitions);
    if (bytes > 0 && !byPartition.get(partition)?.push(page)) byPartition.set(partition, [page]);
  }
  const first = writer.size;
  writer.reserve(heads.reduce((sum, { bytes }) => sum + bytes + ROUGH_HEAD_BYTES, 0));
  const starts = new Int32Array(heads.length);
  const spans: { readonly partition: number; readonly start: number; readonly end: number }[] = [];
  for (const [partition, pages] of byPartition) {
    for (const page of pages) {
      starts[page] = writePage(writer, heads[page] as PageHead);
      const start = spans.at(-1)?.end ?? first;
      if (page !== pages.at(-1) && writer.size - start <= PAYLOAD_BYTES) continue;
      writer.writeLong(0);
      spans.push({ partition, start, end: writer.size });
    }
  }
  const { data } = writer;
  const payloads = spans.map(({ partition, start, end }) => ({ partition, payload: data.subarray(start, end) }));
  return { payloads, data, starts };
}

/** Returns where its items begin. Each page is a block of the array, as their number is not known yet. */
function writePage(writer: Writer, { key, labels, earliest, bytes }: PageHead): number {
  writer.writeLong(1);
  writer.writeString(key);
  if (labels.length > 0) writer.writeLong(labels.length);
  for (const label of labels) writer.writeString(label);
  writer.writeLong(0);
  writer.writeDouble(earliest);
  writer.writeLong(bytes);
  writer.reserve(bytes);
  writer.size += bytes;
  return writer.size - bytes;
}

/** A page's items lie in the payload from `start` to `end`. */
export function readPages(
  payload: Buffer,
  visit: (key: string, labels: string[], earliest: number, start: number, end: number) => void,
): void {
  reader.begin(payload, 0, payload.length);
  for (let pages = reader.readCount(); pages > 0; pages = pages - 1 || reader.readCount()) {
    const key = reader.readString();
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

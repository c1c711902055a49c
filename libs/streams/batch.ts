/** What enrichment sends downstream. One message holds many slim events, since the cost of Kafka is per message. */
import * as avro from '../avro/shape.ts';
import type { Detector, Group } from './detector.ts';

/** Raise this when the layout of any payload changes. */
export const BATCH_FORMAT = 1;

/** The most entries in one message or one key of state; it keeps both well under 1 MB. */
export const PAGE_ENTRIES = 2000;

export const batchShape = avro.record(
  'Batch',
  "One job's input from one input partition, and that partition's clock.",
  {
    format: avro.field(avro.int, 'The version of the layout of `payload`.'),
    feed: avro.string,
    upstream: avro.field(avro.int, 'The input partition.'),
    clock: avro.field(avro.double, 'Holds from after the payload. -Infinity: no news. Infinity: the feed has ended.'),
    job: avro.field(avro.string, 'Empty if there is only a clock.'),
    payload: avro.bytes,
  },
);

export type Batch = avro.TypeOf<typeof batchShape>;

const partialShape = avro.record('Partial', 'What some events add to one row.', {
  key: avro.string,
  window: avro.long,
  end: avro.instant,
  sums: avro.array(avro.long),
});

export type Partial = avro.TypeOf<typeof partialShape>;

export const partialsShape = avro.array(partialShape);

const groupsShapes = new WeakMap<avro.Shape<unknown>, avro.Shape<Group<unknown>[]>>();

export function groupsShape({ itemShape }: Detector<never>): avro.Shape<Group<unknown>[]> {
  let shape = groupsShapes.get(itemShape);
  if (!shape) {
    const fields = { key: avro.string, labels: avro.array(avro.string), items: avro.array(itemShape) };
    shape = avro.array(avro.record('Group', 'Items of one key.', fields));
    groupsShapes.set(itemShape, shape);
  }
  return shape;
}

export function pagesOf<T>(entries: readonly T[]): T[][] {
  const pages: T[][] = [];
  for (let start = 0; start < entries.length; start += PAGE_ENTRIES) {
    pages.push(entries.slice(start, start + PAGE_ENTRIES));
  }
  return pages;
}

/** What enrichment sends downstream. One message holds many slim events, since the cost of Kafka is per message. */
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';

/** Raise this when the layout of any payload changes. */
export const BATCH_FORMAT = 2;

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

const firstPartialFields = { key: avro.string, window: avro.long, end: avro.instant, sums: avro.array(avro.long) };
const firstPartialsShape = avro.array(avro.record('Partial', 'The layout of format 1.', firstPartialFields));

const partialShape = avro.record('Partial', 'What some events of one UTC day add to one row.', {
  ...firstPartialFields,
  day: avro.int,
});

export type Partial = avro.TypeOf<typeof partialShape>;

export const partialsShape = avro.array(partialShape);

export function partialsOf({ format, payload }: Batch): Partial[] {
  if (format > 1) return codecOf(partialsShape).decode(payload);
  // Only a feed with a claim needs the day, and format 1 had no claims.
  return codecOf(firstPartialsShape)
    .decode(payload)
    .map((partial) => ({ ...partial, day: 0 }));
}

export const pageShape = avro.record('Page', "Some of a detector's items for one key.", {
  key: avro.string,
  labels: avro.array(avro.string),
  earliest: avro.field(avro.double, 'No event among them is before this.'),
  items: avro.field(avro.bytes, "Values of the detector's item schema, one after another."),
});

export type Page = avro.TypeOf<typeof pageShape>;

export const pagesShape = avro.array(pageShape);

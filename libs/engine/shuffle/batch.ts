/** What enrichment sends downstream. One message holds many slim events, since the cost of Kafka is per message. */
import { codecOf } from '../../avro/codec.ts';
import { Reader } from '../../avro/reader.ts';
import * as avro from '../../avro/shape.ts';
import { tallyShape } from '../../streams/tally.ts';
import { partitionOf } from './hash.ts';

/** Raise this when the layout of any payload changes. */
export const BATCH_FORMAT = 3;

const fullBatchShape = avro.record('Batch', "One job's input from one input partition, and that partition's clock.", {
  format: avro.field(avro.int, 'The version of the layout of `payload`.'),
  feed: avro.string,
  upstream: avro.field(avro.int, 'The input partition.'),
  clock: avro.field(avro.double, 'Holds from after the payload. -Infinity: no news. Infinity: the feed has ended.'),
  job: avro.field(avro.string, 'Empty if there is only a clock.'),
  payload: avro.bytes,
  serial: avro.field(
    avro.long,
    'Of the change that brings the events, or that live ones came after; -1 if they are not in history.',
    -1,
  ),
  isLive: avro.field(avro.boolean, "Whether a change replays the events of the live feed's open run.", false),
});

type FullBatch = avro.TypeOf<typeof fullBatchShape>;

/** A writer may leave out the fields that have defaults. */
export type Batch = Omit<FullBatch, 'serial' | 'isLive'> & Partial<FullBatch>;
export const batchShape: avro.Shape<Batch> = fullBatchShape;

const firstPartialFields = { key: avro.string, window: avro.long, end: avro.instant, sums: avro.array(avro.long) };
const firstPartialsShape = avro.array(avro.record('Partial', 'The layout of format 1.', firstPartialFields));
const secondPartialFields = { ...firstPartialFields, day: avro.int };
const secondPartialsShape = avro.array(avro.record('Partial', 'The layout of format 2.', secondPartialFields));

const partialShape = avro.record('Partial', 'What some events of one UTC day add to one row.', {
  ...secondPartialFields,
  tallies: avro.array(tallyShape),
});

export type PartialRow = avro.TypeOf<typeof partialShape>;

export const partialsShape = avro.array(partialShape);

/** One at a time: all of a payload's partials together would outlive the young generation. */
export function* partialsOf({ format, payload }: Batch): Iterable<PartialRow> {
  if (format < 3) {
    const old = codecOf(format === 2 ? secondPartialsShape : firstPartialsShape).decode(payload);
    // Only a feed with a claim needs the day, and format 1 had no claims.
    return yield* old.map((partial) => ({ day: 0, ...partial, tallies: [] }));
  }
  const { read } = codecOf(partialShape);
  const reader = new Reader();
  reader.begin(payload, 0, payload.length);
  for (let left = reader.readCount(); left > 0; left = left - 1 || reader.readCount()) yield read(reader);
}

/** A page is a key of state, and is rewritten whole. */
export const PAGE_BYTES = 16 * 1024;

export const pageShape = avro.record('Page', "Some of a detector's items for one key.", {
  key: avro.string,
  labels: avro.array(avro.string),
  earliest: avro.field(avro.double, 'No event among them is before this.'),
  items: avro.field(avro.bytes, "Values of the detector's item schema, one after another."),
});

export type Page = avro.TypeOf<typeof pageShape>;

export const pagesShape = avro.array(pageShape);

/** Far enough below the size of a message for the estimates to be rough. */
export const PAYLOAD_BYTES = 128 * 1024;

export interface Payload {
  readonly partition: number;
  readonly payload: Buffer;
}

/** Sorts entries by the partition of their key, into payloads of a bounded size. */
export function payloadsOf<T extends { readonly key: string }>(
  entries: readonly T[],
  shape: avro.Shape<T[]>,
  partitions: number,
  roughBytes: (entry: T) => number,
): Payload[] {
  const lists: { readonly partition: number; readonly entries: T[]; bytes: number }[] = [];
  const latest = new Map<number, (typeof lists)[number]>();
  for (const entry of entries) {
    const partition = partitionOf(entry.key, partitions);
    let list = latest.get(partition);
    if (!list || list.bytes > PAYLOAD_BYTES) {
      list = { partition, entries: [], bytes: 0 };
      latest.set(partition, list);
      lists.push(list);
    }
    list.entries.push(entry);
    list.bytes += roughBytes(entry);
  }
  return lists.map((list) => ({ partition: list.partition, payload: codecOf(shape).encode(list.entries) }));
}

import * as avro from '../avro/shape.ts';

const refusedLineShape = avro.record('RefusedLine', 'A line that did not go to the live feed.', {
  line: avro.field(avro.long, 'The first is 1.'),
  reason: avro.string,
  detail: avro.string,
});

/** It commits with the lines, so it is there if and only if they are. Its key is a hash of the request's. */
export const receiptShape = avro.record('Receipt', 'What became of some lines that were sent to the live feed.', {
  digest: avro.field(avro.string, 'A hash of the lines; empty if their sender gave no key.'),
  accepted: avro.long,
  rejected: avro.field(avro.array(refusedLineShape), 'The first of them.'),
  moreRejected: avro.field(avro.long, 'How many are not listed.'),
});

export type Receipt = avro.TypeOf<typeof receiptShape>;

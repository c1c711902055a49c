/** What the runtime keeps about the topics themselves. */
import * as avro from '../avro/shape.ts';

const adoptedTopicShape = avro.record('AdoptedTopic', 'The topic that the stored state belongs to.', {
  id: avro.field(avro.string, "Kafka's topic id; empty if the brokers have none."),
  partitions: avro.field(avro.int, 'How many of its partitions are in use.'),
  firstOffsets: avro.field(avro.array(avro.long), 'By partition: what is gone before this is no loss.'),
  isReplacement: avro.field(avro.boolean, 'An earlier topic had this name.'),
});
export type AdoptedTopic = avro.TypeOf<typeof adoptedTopicShape>;

const recordedFaultShape = avro.record('RecordedFault', 'Something that the topics do not show any more.', {
  kind: avro.field(avro.string, 'lost-input, lost-results or unfit-state.'),
  topic: avro.string,
  cause: avro.string,
  at: avro.instant,
});
export type RecordedFault = avro.TypeOf<typeof recordedFaultShape>;

/** Raise this when an older release could not act rightly on an entry. */
export const LEDGER_FORMAT = 1;

export const ledgerEntryShape = avro.record('LedgerEntry', 'One fact about the topics.', {
  format: avro.int,
  topic: avro.optional(adoptedTopicShape, 'Under the key `topic/<name>`.'),
  fault: avro.optional(recordedFaultShape, 'Under the key `fault/<kind>/<topic or partition>`.'),
});
export type LedgerEntry = avro.TypeOf<typeof ledgerEntryShape>;

export const BOOKMARK_FORMAT = 1;

export const bookmarkShape = avro.record('Bookmark', 'Where the live records of one compacted partition are.', {
  format: avro.int,
  topicId: avro.string,
  through: avro.field(avro.long, 'It says nothing of this offset and those after it.'),
  strides: avro.field(avro.array(avro.long), 'From offset 0 to the first live record, and from each to the next.'),
});
export type Bookmark = avro.TypeOf<typeof bookmarkShape>;

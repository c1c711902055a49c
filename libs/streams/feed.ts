import * as avro from '../avro/shape.ts';

/** The feed of every record that no `produce` call sent. */
export const LIVE_FEED = 'live';

const markShape = avro.record('Mark', 'A note from the producer. It is no event; other readers skip it.', {
  type: avro.field(
    avro.oneOf('MarkType', ['PROGRESS', 'END', 'REFERENCE']),
    'PROGRESS: the feed has no more events before `time`. END: it has no more at all. ' +
      'REFERENCE: the live feed uses `references` from here on.',
  ),
  references: avro.field(avro.array(avro.string), 'Versions of reference data; a later one overrides an earlier.'),
});

export type Mark = avro.TypeOf<typeof markShape>;

/** The fields that every pipeline's event has. */
export const feedFields = {
  time: avro.field(avro.instant, 'When it happened.'),
  feed: avro.field(avro.string, 'Set by `taxiway produce`; other writers leave it empty.', ''),
  mark: avro.optional(markShape, 'Set if, and only if, `kind` is MARK.'),
};

export interface FeedEvent {
  readonly kind: string;
  readonly time: number;
  feed: string;
  readonly mark: Mark | null;
}

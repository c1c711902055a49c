import * as avro from '../avro/shape.ts';

/** It commits with the feed's events, so it says exactly how many of them are in the topic. */
export const feedRecordShape = avro.record('Feed', 'One `produce`, `remove` or `reprocess` call, for one pipeline.', {
  pipeline: avro.string,
  feed: avro.string,
  state: avro.field(
    avro.oneOf('FeedState', ['SENDING', 'ENDED', 'ABANDONED', 'FORWARDING']),
    'ABANDONED: ended by `end-feed`. FORWARDING: lines that go to the live feed.',
  ),
  label: avro.field(avro.string, 'The names of its files, for people.'),
  digests: avro.field(avro.array(avro.string), 'Of the content of its files, sorted. Empty if the catalogue has them.'),
  startedAt: avro.instant,
  updatedAt: avro.instant,
  references: avro.array(avro.string),
  disorderMs: avro.long,
  limit: avro.optional(avro.long, 'The most events to send.'),
  total: avro.field(avro.long, 'Its rejected rows, then its events.'),
  sent: avro.field(avro.long, 'How many of `total` are in the topics.'),
  rejected: avro.field(avro.map(avro.long), 'Rows, by reason.'),
  sender: avro.field(avro.string, 'The process that is sending it.', ''),
  notifies: avro.field(avro.boolean, 'Whether its spells go to the webhooks.', false),
});

export type FeedRecord = avro.TypeOf<typeof feedRecordShape>;

export const DEMO_FEED_PREFIX = 'demo-';

export function feedKey({ pipeline, feed }: Pick<FeedRecord, 'pipeline' | 'feed'>): string {
  return `${pipeline}/${feed}`;
}

export function isDemo({ feed }: Pick<FeedRecord, 'feed'>): boolean {
  return feed.startsWith(DEMO_FEED_PREFIX);
}

/** A feed of which nothing is sent yet. */
export function newFeedRecord(fields: Pick<FeedRecord, 'pipeline' | 'feed' | 'state' | 'label'>): FeedRecord {
  const now = Date.now();
  const plan = { digests: [], references: [], disorderMs: 0, limit: null };
  return {
    ...fields,
    ...plan,
    startedAt: now,
    updatedAt: now,
    total: 0,
    sent: 0,
    rejected: {},
    sender: '',
    notifies: false,
  };
}

/** The first release stored no events, and listed the files here instead. */
export function hasHistory({ digests }: FeedRecord): boolean {
  return digests.length === 0;
}

/** A sender commits at least every few seconds, however slowly it replays. */
const STALLED_AFTER_MS = 15_000;

export function isStalled({ state, updatedAt }: FeedRecord): boolean {
  return state === 'SENDING' && Date.now() - updatedAt > STALLED_AFTER_MS;
}

/** The transactional id of whoever writes the feed. */
export function writerIdOf(
  feeds: { readonly name: string },
  { pipeline, feed }: Pick<FeedRecord, 'pipeline' | 'feed'>,
): string {
  return `${feeds.name}-${pipeline}-${feed}`;
}

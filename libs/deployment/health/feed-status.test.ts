import { expect, test } from 'vitest';
import { countFeed } from './feed-counts.ts';
import { feedStatuses, latestFeeds } from './feed-status.ts';

const topics = { pipeline: { name: 'flights' }, events: { name: 'flight-events' } };
const record = (feed, more = {}) => ({
  pipeline: 'flights',
  feed,
  state: 'ENDED',
  label: `${feed}.csv`,
  startedAt: 1,
  updatedAt: 2,
  total: 12,
  sent: 12,
  rejected: { 'unknown-airport': 2 },
  ...more,
});
const ended = (counts) => ({ writtenAt: 5, feeds: [], ended: counts === undefined ? [] : [{ feed: 'f', counts }] });
const read = (accepted, rejected = 0) => ended({ accepted, rejected, late: 0 });

test.each([
  ['all arrived; rejected rows never went there', [read(6), read(3, 1)], false, 10],
  ['some are missing', [read(6), read(1)], false, 7],
  ['a partition was added later', [read(10), ended()], false, 10],
  ['a partition may have forgotten it', [read(6), ended()], false, undefined],
  ['a partition never saw a recent feed', [read(6), undefined], true, 6],
  ['the first release opened it', [read(6), ended(null)], true, undefined],
])('counting a feed when %s', (_name, partitions, isRecent, arrived) => {
  expect(countFeed(record('f'), partitions, isRecent)?.arrived).toBe(arrived);
});

test('an ended feed shows what it lost', () => {
  const feeds = feedStatuses({ topics, records: [record('old'), record('f')], partitions: [read(6), read(1)] });
  expect(feeds).toMatchObject([
    { state: 'ended', lost: null },
    { state: 'ended', lost: 3 },
  ]);
});

test('a stopped `remove` names its own cure, and one that has begun waits for enrichment', () => {
  const remove = { label: 'remove jan.csv', total: 0, sent: 0, startedAt: 9 };
  const records = [record('remove-a', { ...remove, state: 'SENDING' }), record('end-b', remove)];
  expect(feedStatuses({ topics, records, partitions: [read(0)] })).toMatchObject([
    { state: 'stalled', heldBy: expect.stringContaining('run it again') },
    { state: 'finishing', heldBy: 'enrichment' },
  ]);
});

test('10,000 ended feeds are each looked at a few times, and only the latest are listed, with all that are open', () => {
  let looks = 0;
  const get = (target, field) => {
    looks++;
    return target[field];
  };
  const watched = (one) => new Proxy(one, { get });
  const all = Array.from({ length: 10_000 }, (_, index) => record(`feed-${index}`));
  const records = [record('open', { state: 'SENDING' }), ...all].map(watched);
  const feeds = feedStatuses({ topics, records, partitions: [read(0), read(0)] });
  expect(looks).toBeLessThan(30 * records.length);
  expect(latestFeeds(feeds, 2).map(({ feed }) => feed)).toEqual(['open', 'feed-9998', 'feed-9999']);
});

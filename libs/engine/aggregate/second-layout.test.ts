import { expect, test } from 'vitest';
import { aggregate, daysIn } from '../../streams/index.ts';
import { at, Partition } from '../testing/partition.ts';

/** As the second release wrote them: a closed day of k0 and k1 from a file, and an open one of k0 from the live feed. */
const STATE = {
  'keys#layout':
    'eyJrZXkiOlsia2V5IHRleHQiLCJkYXkgZGF5Il0sIm1lYXN1cmVzIjpbImV2ZW50cyAoc3VtLCAwIGRlY2ltYWxzKSJdLCJzYW1wbGUiOiIxMTUxNiA5OTUwODY4MDAwMDAifQ==',
  'keys#row/20001/k0': 'BGswwrgCgIKXg8xkAgACAgIAAAACCGxpdmUCAAACAgAAAA==',
  'keys#page/20000/1':
    'BAAAAAAAiNNAAAAAAACI00ACAAAAAAAA8H9Y8/eWY2BgYMk2OLCDqWHSkw2nU5gYmZiYGBiZmA7sYAKxGBi+/4SoMcSjBgA=',
};
/** One more event of k0 on the open day. */
const PAYLOAD = 'AgRrMMK4AoCCl4PMZAICAMK4AgA=';

test("the second release's rows and batches go on exactly, also under a measure that has a tally", () => {
  const measures = { events: 'count', median: { percentile: ({ value }) => value, at: 0.5 } };
  const key = { key: (event) => event.key, day: daysIn('America/Chicago') };
  const partition = new Partition(aggregate({ name: 'keys', doc: '', key, measures }));
  const { state } = partition.task;
  for (const [name, bytes] of Object.entries(STATE)) state.set(name, Buffer.from(bytes, 'base64'));
  partition.task.crash();

  partition.send({ format: 2, feed: 'live', job: 'keys', payload: Buffer.from(PAYLOAD, 'base64') });
  partition.add('live', [{ key: 'k0', time: at(0), value: 7 }]);
  partition.advance('live', at(1));
  partition.settle({ crashes: true });
  expect(partition.rows).toMatchObject([
    { key: 'k0', day: 20_001, events: 2, median: null, revision: 2, timing: 'EARLY' },
    { key: 'k0', day: 20_000, events: 2, median: 7, revision: 2, timing: 'LATE' },
  ]);
  expect(Object.keys(STATE).filter((name) => state.has(name))).toEqual(['keys#layout']);

  // The file came under the first claim, so that serial is used up.
  partition.claim('nothing', 9, 9);
  partition.claim('removed', 0, 0);
  partition.advance('removed', Infinity);
  partition.settle();
  expect(partition.rows[1]).toMatchObject({ day: 20_000, events: 1, median: 7 });
});

import { expect, test } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { PAGE_BYTES, PAYLOAD_BYTES, pagesShape } from '../shuffle/batch.ts';
import { Combiners } from '../shuffle/combiner.ts';
import { partitionOf } from '../shuffle/hash.ts';

const itemShape = avro.record('Note', '', { time: avro.long, text: avro.string });
const job = {
  kind: 'detector',
  name: 'notes',
  itemShape,
  keyOf: ({ key }) => key,
  labelsOf: ({ key }) => [`the key ${key}`],
  itemOf: ({ time, text }) => ({ time, text }),
};

test('its payloads are of the declared shape, bounded, and hold each kept item once under its key', () => {
  const events = Array.from({ length: 40_000 }, (_, time) => ({
    time,
    key: time % 3 === 0 ? 'busy' : `a longer key ${time % 50}`,
    text: 'x'.repeat(time % 23),
  }));
  const combiners = new Combiners([job]);
  for (const event of events) {
    combiners.add(event, event.time, false);
    if (event.time % 1000 !== 0) continue;
    expect(combiners.add({ time: 1, key: 'refused', text: undefined }, 1, false)).toMatchObject([{ job: 'notes' }]);
    combiners.add(event, event.time, true);
  }
  const found = [];
  for (const { partition, payload } of combiners.all[0].drain(2)) {
    expect(payload.length).toBeLessThan(PAYLOAD_BYTES + 2 * PAGE_BYTES);
    for (const { key, labels, earliest, items: bytes } of codecOf(pagesShape).decode(payload)) {
      const items = [];
      codecOf(itemShape).decodeAll(bytes, items);
      expect([partition, labels, earliest]).toEqual([partitionOf(key, 2), [`the key ${key}`], items[0].time]);
      expect(bytes.length).toBeLessThan(PAGE_BYTES + 32);
      found.push(...items.map((item) => ({ ...item, key })));
    }
  }
  expect(found.sort((a, b) => a.time - b.time)).toEqual(events);
  expect(combiners.all[0].drain(2)).toEqual([]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeldGroup } from './held-group.ts';

/** An item is its number, over and over, so that a few fill a page. */
const ITEM_BYTES = 3000;
const itemsIn = (bytes) =>
  Array.from({ length: bytes.length / ITEM_BYTES }, (_, at) => bytes[(at + 1) * ITEM_BYTES - 1]);
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

const action = fc.oneof(
  fc.record({ add: fc.integer({ min: 1, max: 5 }), earliest: fc.nat(9) }),
  fc.record({ clock: fc.nat(10), keepEvery: fc.integer({ min: 1, max: 4 }) }),
  fc.record({ restarts: fc.boolean() }),
);

test('after any adding and sifting, it and its changelog hold exactly the items that were kept', () => {
  const property = fc.property(fc.array(action, { maxLength: 40, size: 'max' }), (actions) => {
    const changelog = new Map();
    const held = new Map();
    let group = new HeldGroup('key');
    let next = 0;
    for (const { add, earliest, clock, keepEvery, restarts } of [...actions, { restarts: true }]) {
      if (add) {
        const numbers = Array.from({ length: add }, () => next++);
        for (const number of numbers) held.set(number, earliest);
        group.add(Buffer.concat(numbers.map((one) => Buffer.alloc(ITEM_BYTES, one))), 0, add * ITEM_BYTES, earliest);
      } else if (keepEvery) {
        const due = group.pages.filter((page) => page.earliest < clock);
        const seen = due.flatMap(({ start, end }) => itemsIn(group.data.subarray(start, end)));
        const ends = due.flatMap(({ start, end }) =>
          itemsIn(group.data.subarray(start, end)).map((_, at) => start + (at + 1) * ITEM_BYTES),
        );
        expect(seen).toEqual(expect.arrayContaining([...held.keys()].filter((number) => held.get(number) < clock)));
        const keep = Uint8Array.from(seen, (number) => Number(number % keepEvery === 0));
        expect(group.sift(clock, Int32Array.from(ends), keep)).toBe(keep.includes(0));
        for (const [at, number] of seen.entries()) if (!keep[at]) held.delete(number);
      } else {
        group.takeChanges((slot, page) => {
          if (page) changelog.set(slot, { ...page, items: Buffer.from(page.items) });
          else changelog.delete(slot);
        });
        expect(sorted([...changelog.values()].flatMap(({ items }) => itemsIn(items)))).toEqual([...held.keys()]);
        if (!restarts) continue;
        group = new HeldGroup('key');
        for (const [slot, page] of [...changelog].reverse()) group.restore(slot, page);
      }
      expect(sorted(itemsIn(group.data.subarray(0, group.bytes)))).toEqual([...held.keys()]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

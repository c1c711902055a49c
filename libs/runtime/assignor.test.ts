import fc from 'fast-check';
import stockAssigner from 'kafkajs/src/consumer/assigners/roundRobinAssigner/index.js';
import { expect, it } from 'vitest';
import { memberAssignment } from '../kafka/protocol/kafkajs.ts';
import { SEED } from '../kafka/testing/arbitraries.ts';
import { assign } from './assignor.ts';

const range = (count) => [...Array(count).keys()];
const spread = (counts) => Math.max(...counts) - Math.min(...counts);

function rebalance(ids, counts, before = new Map()) {
  const members = ids.map((memberId) => ({ memberId, topics: [...counts.keys()], owned: before.get(memberId) ?? {} }));
  return assign(members, counts);
}

/** Partitions taken from members that are still there. */
function taken(before, after, topic) {
  return [...after].flatMap(([id, now]) => (before.get(id)?.[topic] ?? []).filter((one) => !now[topic].includes(one)));
}

const topicCounts = fc
  .array(fc.integer({ min: 1, max: 16 }), { minLength: 1, maxLength: 4 })
  .map((counts) => new Map(counts.map((count, index) => [`t${index}`, count])));
const group = fc.uniqueArray(fc.constantFrom(...'abcdefg'), { minLength: 1 });

it('gives each partition one owner, evenly, and changes nothing while the group stays', () => {
  const property = fc.property(topicCounts, fc.array(group, { minLength: 1 }), (counts, groups) => {
    let current = new Map();
    for (const ids of groups) {
      current = rebalance(ids, counts, current);
      for (const [topic, count] of counts) {
        const shares = [...current.values()].map((assignment) => assignment[topic]);
        expect(shares.flat().sort((a, b) => a - b)).toEqual(range(count));
        expect(spread(shares.map(({ length }) => length))).toBeLessThanOrEqual(1);
      }
      expect(spread([...current.values()].map((all) => Object.values(all).flat().length))).toBeLessThanOrEqual(1);
      expect(rebalance(ids.toReversed(), counts, current)).toEqual(current);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});

it("moves only a newcomer's share, and only what a leaver had", () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), group, (count, ids) => {
    const counts = new Map([['t', count]]);
    const before = rebalance(ids, counts);
    const joined = rebalance(['new', ...ids], counts, before);
    expect(taken(before, joined, 't')).toHaveLength(Math.floor(count / (ids.length + 1)));
    expect(taken(joined, rebalance(['new', ...ids.slice(1)], counts, joined), 't')).toEqual([]);
  });
  fc.assert(property, { seed: SEED });
});

it('moves a third of the partitions to a third member, where kafkajs moves two thirds', async () => {
  const cluster = { findTopicPartitionMetadata: () => range(12).map((partitionId) => ({ partitionId })) };
  const stock = async (ids) => {
    const members = ids.map((memberId) => ({ memberId }));
    const all = await stockAssigner({ cluster }).assign({ members, topics: ['t'] });
    return new Map(all.map((one) => [one.memberId, memberAssignment.decode(one.memberAssignment).assignment]));
  };
  expect(taken(await stock(['a', 'b']), await stock(['a', 'b', 'c']), 't')).toHaveLength(8);
  const counts = new Map([['t', 12]]);
  const before = rebalance(['a', 'b'], counts);
  expect(taken(before, rebalance(['a', 'b', 'c'], counts, before), 't')).toHaveLength(4);
});

it('settles rival claims, and keeps a topic from those who do not read it', () => {
  const members = [
    { memberId: 'a', topics: ['t'], owned: { t: [0, 9] } },
    { memberId: 'b', topics: ['t'], owned: { t: [0] } },
    { memberId: 'c', topics: [], owned: { t: [1] } },
  ];
  expect(Object.fromEntries(assign(members, new Map([['t', 2]])))).toEqual({ a: { t: [0] }, b: { t: [1] }, c: {} });
});

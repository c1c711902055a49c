import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReferenceLog, recordsOf, versionOf } from './reference-log.ts';

const versionNumber = (number) => versionOf([{ table: 'planes', key: `N${number}`, fields: {} }], true);
const numbersOf = (log, names) => log.rowsOf(names).map(({ key }) => Number(key.slice(1)));

test('whatever is sent, few names give the versions in the order of their last sending, and keep their meaning', () => {
  const calls = fc.array(fc.uniqueArray(fc.nat(60), { minLength: 1, maxLength: 3 }), { maxLength: 80, size: 'max' });
  const property = fc.property(calls, (sendings) => {
    const topic = new Map();
    const earlier = [];
    let log = new ReferenceLog([]);
    let expected = [];
    for (const numbers of sendings) {
      const versions = numbers.map(versionNumber);
      const foreseen = log.with(versions).inForce();
      for (const [key, record] of log.toWrite(versions).flatMap(recordsOf)) {
        topic.delete(key);
        topic.set(key, record);
      }
      log = new ReferenceLog(topic.values());
      expected = [...expected.filter((number) => !numbers.includes(number)), ...numbers];
      expect(log.inForce()).toEqual(foreseen);
      expect(foreseen.length).toBeLessThan(16 + 3);
      expect(log.toWrite(versions)).toEqual([]);
      earlier.push([foreseen, expected]);
    }
    for (const [names, numbers] of earlier) expect(numbersOf(log, names)).toEqual(numbers);
  });
  fc.assert(property, { seed: 1001, numRuns: 40 });
});

test('a version that is not shared is stored once, and is not in force', () => {
  const demo = versionOf([{ table: 'planes', key: 'N1', fields: {} }], false);
  const log = new ReferenceLog([]).with([demo]);
  expect([log.inForce(), numbersOf(log, [demo.version]), log.toWrite([demo])]).toEqual([[], [1], []]);
});

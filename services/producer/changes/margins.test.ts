import { expect, test } from 'vitest';
import { cascades, expectAsRun, file, newStack, shuttles } from '../testing/small-stack.ts';

const dayOf = (day) => `2016-07-${String(day).padStart(2, '0')}`;
/** An aircraft that is late around the clock. */
const lateLegs = (day) =>
  ['BOS,LGA,0000,20,0300', 'LGA,BOS,0600,20,0900', 'BOS,LGA,1200,20,1500', 'LGA,BOS,1800,20,2100'].map(
    (leg, number) => `${dayOf(day)},ZZ,${number + 1},N7ZZ,${leg},20,0`,
  );

test.each([1, 8, 16])('a cascade of 16 days is found whole when day %i comes last, and when it goes', async (last) => {
  const stack = newStack();
  const others = Array.from({ length: 16 }, (_, day) => day + 1).filter((day) => day !== last);
  stack.write('others.csv', file(...others.flatMap(lateLegs)));
  stack.write('last.csv', file(...lateLegs(last)));
  await stack.produce(['others.csv']);
  await stack.produce(['last.csv']);
  expect(cascades(stack).map((cascade) => cascade.match(/20/g).length)).toEqual([64]);
  await expectAsRun(stack, ['others.csv', 'last.csv']);
  await stack.remove(['last.csv']);
  await expectAsRun(stack, ['others.csv']);
});

test.each([
  [10, 13],
  [13, 10],
])('a window of four days joins day %i and day %i, and parts them again', async (...days) => {
  const stack = newStack({ TAXIWAY_FLIGHT_PLANES: '3', TAXIWAY_FLIGHT_WINDOW: String(4 * 24 * 60) });
  const names = days.map((day) => `${day}.csv`);
  for (const day of days) {
    stack.write(`${day}.csv`, file(...shuttles(dayOf(day), 2)));
    await stack.produce([`${day}.csv`]);
  }
  expect(stack.rows('flight_anomalies')).not.toEqual([]);
  await expectAsRun(stack, names);
  await stack.remove([names[1]]);
  expect(stack.rows('flight_anomalies')).toEqual([]);
});

test('a correction that moves a flight by days takes the earlier version off its own day', async () => {
  const stack = newStack();
  const flight = (delay) => file(`${dayOf(10)},ZZ,1,N1ZZ,JFK,BOS,0900,${delay},1000,${delay},0`);
  stack.write('late.csv', flight(2500));
  stack.write('punctual.csv', flight(0));
  await stack.produce(['late.csv']);
  await stack.produce(['punctual.csv']);
  await expectAsRun(stack, ['punctual.csv']);
  await stack.remove(['punctual.csv']);
  await expectAsRun(stack, ['late.csv']);
});

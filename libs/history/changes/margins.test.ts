import { expect, test } from 'vitest';
import { PIPELINES } from '../../pipelines/index.ts';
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

test('a detector that declares no reach has all of history replayed', async () => {
  const withoutReach = (pipeline) => ({ ...pipeline, jobs: pipeline.jobs.map(({ reach, ...job }) => job) });
  const stack = newStack({}, PIPELINES.map(withoutReach));
  for (const name of ['june.csv', 'day.csv', 'may.csv']) await stack.produce([name]);
  expect(cascades(stack)).toEqual(['BOS LGA DEN SEA: 40 40 40']);
  await stack.remove(['june.csv']);
  await expectAsRun(stack, ['day.csv', 'may.csv']);
});

test('what a job found is withdrawn with its file, even while the job is off', async () => {
  const stack = newStack();
  await stack.produce(['may.csv', 'june.csv']);
  await stack.restart({ TAXIWAY_JOBS: 'flight-state-daily' });
  await stack.remove(['june.csv']);
  expect(cascades(stack)).toEqual([]);
  await stack.restart({ TAXIWAY_JOBS: '' });
  expect(await stack.notes()).toContain('the job flight-cascades was off');
  await stack.reprocess();
  await expectAsRun(stack, ['may.csv']);
});

test('a flight that lands before midnight UTC becomes the head of a cascade of the next day', async () => {
  const stack = newStack();
  stack.write('head.csv', file(`${dayOf(9)},ZZ,9,N7ZZ,LGA,BOS,1800,20,1930,20,0`));
  stack.write('tail.csv', file(...lateLegs(10)));
  await stack.produce(['tail.csv']);
  await stack.produce(['head.csv']);
  expect(cascades(stack)).toEqual(['LGA BOS LGA BOS LGA BOS: 20 20 20 20 20']);
  await stack.remove(['head.csv']);
  await expectAsRun(stack, ['tail.csv']);
});

import { expect, test } from 'vitest';
import { TestDriver } from '../../memory/test-driver.ts';
import { flights, onTimeByAirline, onTimeByOrigin } from '../../pipelines/public.ts';
import { departure, newYork } from '../../topology/testing/events.ts';
import {
  addJobs,
  aggregate,
  DAY_MS,
  daysIn,
  detector,
  HOUR_MS,
  hopping,
  minutes,
  monthsOf,
  unusual,
} from '../index.ts';

const cancellations = {
  name: 'airline-cancellations',
  doc: 'Days with unusual numbers of cancellations.',
  of: onTimeByAirline,
  measure: 'cancelled',
  timeZone: 'America/New_York',
  difference: 3,
};

/** Ten flights on each of 30 days from 1 March, over the change to summer time. */
function driverWith(job, eventOf) {
  const driver = new TestDriver(addJobs(flights, job), { settings: { jobs: job.name } });
  for (let day = 0; day < 30; day++) {
    const morningMs = newYork('2024-03-01 04:00') + day * DAY_MS;
    for (let flight = 0; flight < 10; flight++)
      driver.send(departure(morningMs + flight * 2 * HOUR_MS - HOUR_MS, eventOf(day + 1, flight)));
    if (day % 10 === 0) driver.crash();
  }
  return driver;
}

test("an aggregate's days are set against the same weekday, once they have closed", () => {
  const cancelledOn = { 4: 1, 11: 2, 18: 9, 25: 5, 26: 3, 28: 2 };
  const driver = driverWith(
    unusual(cancellations),
    (day, flight) => flight < cancelledOn[day] && { kind: 'CANCELLATION' },
  );
  const spell = { airline: 'ZZ', started_at: '2024-03-25T04:00:00Z' };
  driver.advanceTo('2024-03-27T12:00Z');
  expect(driver.rows('airline_cancellations')).toEqual([]);
  driver.advanceTo('2024-03-27T14:00Z');
  expect(driver.rows('airline_cancellations')).toMatchObject([
    { ...spell, days: 1, cancelled: 5, usual: 2, is_open: true },
  ]);
  driver.end();
  expect(driver.rows('airline_cancellations')).toMatchObject([
    { ...spell, ended_at: '2024-03-27T04:00:00Z', days: 2, cancelled: 8, usual: 2, is_open: false },
  ]);
});

test('a place with no event counts as zero, decimals stay exact, and events that the aggregate leaves out show coverage', () => {
  const of = aggregate({
    name: 'late-hours',
    doc: '',
    where: ({ delayMin }) => delayMin > 0,
    key: { day: daysIn('America/New_York'), airport: ({ origin }) => origin.code },
    measures: { flights: 'count', lost: { sum: ({ delayMin }) => delayMin / 60, decimals: 1 } },
  });
  const job = unusual({ ...cancellations, name: 'lost-time', of, measure: 'lost', difference: 0.3 });
  const driver = driverWith(job, (day, flight) => flight < 3 && day !== 27 && { delayMin: 6 });
  driver.end();
  expect(driver.rows('lost_time')).toMatchObject([
    { airport: 'JFK', started_at: '2024-03-27T04:00:00Z', lost: 0, usual: 0.3 },
  ]);
});

const countedBy = (window) => aggregate({ name: 'counts', doc: '', key: { window }, measures: { cancelled: 'count' } });

test.each([
  [{ of: undefined }, '`of` must be an aggregate'],
  [
    { of: onTimeByOrigin, measure: 'median_taxi_out_min' },
    'a count or a sum of on-time-by-origin: flights, left_on_time, cancelled.',
  ],
  [{ of: countedBy(hopping(60, 30)) }, 'must not overlap'],
  [{ of: countedBy(monthsOf(daysIn('UTC'))) }, 'must have one day or instant'],
  [{ of: countedBy({ type: 'day', of: () => 0 }) }, 'must close within a week'],
  [{ of: countedBy(minutes(7)) }, 'divide a day evenly'],
  [{ timeZone: 'Mars/Olympus' }, 'no time zone called Mars/Olympus'],
  [{ difference: undefined }, '`difference` must be'],
  [{ times: 0.5 }, '`times` must be 1 or more'],
  [{ gap: 1 }, '`gap` is none of'],
])('a mistake in the declaration is named: %#', (change, message) => {
  expect(() => unusual({ ...cancellations, ...change })).toThrow(message);
});

test('a detector with spells refuses a measure that cannot be added up', () => {
  const declaration = { name: 'worst', doc: '', key: {}, periodMs: HOUR_MS, periods: 1, when: () => true, spells: {} };
  expect(() => detector({ ...declaration, measures: { worst: { max: () => 1 } } })).toThrow('only counts and sums');
});

import { describe, expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../streams/time.ts';
import { AIRPORTS, distanceKm } from './airports.ts';
import { countBy, dayOf, rowsOf } from './testing/rows.ts';

const airports = new Map(AIRPORTS.map((airport) => [airport.code, airport]));
const STEP_MS = 10 * MINUTE_MS;

function flightOf(row) {
  const [from, to] = [airports.get(row.ORIGIN), airports.get(row.DEST)];
  const wall = (hhmm) => Date.parse(`${row.FL_DATE}T${hhmm.slice(0, 2)}:${hhmm.slice(2)}Z`);
  const plannedStart = from.zone.instantOf(wall(row.CRS_DEP_TIME));
  const plannedEnd = [0, DAY_MS]
    .map((shift) => to.zone.instantOf(wall(row.CRS_ARR_TIME) + shift))
    .find((instant) => instant >= plannedStart);
  const actual = (planned, delay) => (delay === '' ? Number.NaN : planned + delay * MINUTE_MS);
  const [start, end] = [actual(plannedStart, row.DEP_DELAY), actual(plannedEnd, row.ARR_DELAY)];
  return { row, from, to, plannedStart, plannedEnd, start, end };
}

/** How many windows hold at least 30 flights, given a test of whether a flight counts at time `at`. */
function alarms(flights, counts) {
  const windows = countBy(flights, (flight) => {
    const last = Math.floor(flight.plannedEnd / STEP_MS) * STEP_MS;
    const times = Array.from({ length: 10 }, (_, steps) => last - steps * STEP_MS);
    return times.filter((at) => counts(flight, at, flight.plannedEnd - at)).map((at) => `${flight.to.code} ${at}`);
  });
  return [...windows.values()].filter((count) => count >= 30).length;
}

describe.each([
  [1, '2024-05-06'],
  [2, '2025-03-07'],
  [3, '2025-10-31'],
])('a demo with seed %i from %s', (seed, date) => {
  const options = { seed, firstDay: dayOf(date) };
  const flights = rowsOf('flights', options).map(flightOf);
  const share = (test) => flights.filter(test).length / flights.length;
  const pairs = flights
    .slice(1)
    .map((next, index) => [flights[index], next])
    .filter(([last, next]) => last.row.TAIL_NUM === next.row.TAIL_NUM);

  test('fires the forecast rule', () => {
    const expected = ({ start, end }, at, aheadMs) =>
      start < at && end >= at && aheadMs >= 30 * MINUTE_MS && aheadMs < 90 * MINUTE_MS;
    expect(alarms(flights, expected)).toBeGreaterThan(10);
  });

  test('fires the surge rule', () => {
    const seen = ({ start, end }, at, aheadMs) =>
      [start, end].some((time) => time >= at && time < at + HOUR_MS) && aheadMs >= 30 * MINUTE_MS && aheadMs <= HOUR_MS;
    expect(alarms(flights, seen)).toBeGreaterThan(3);
  });

  test('has local times that give each route a plausible duration', () => {
    const isPlausible = ({ from, to, plannedStart, plannedEnd }) =>
      // A landing in the hour that the clocks repeat may be in either occurrence.
      [plannedEnd, to.zone.laterInstantOf(to.zone.wallTime(plannedEnd))].some(
        (end) => Math.abs((end - plannedStart) / MINUTE_MS - 35 - distanceKm(from, to) / 13) <= 1,
      );
    expect(flights.filter((flight) => !isPlausible(flight)).map(({ row }) => row)).toEqual([]);
  });

  test('flies each aircraft on from where it landed, and hands delays on', () => {
    expect(pairs.filter(([last, next]) => last.to !== next.from || next.start <= last.end)).toEqual([]);
    const afterLate = pairs.filter(([last]) => last.row.ARR_DELAY >= 15);
    const cascading = afterLate.filter(([, next]) => next.row.ARR_DELAY >= 15);
    expect(cascading.length / afterLate.length).toBeGreaterThan(2 * share(({ row }) => row.ARR_DELAY >= 15));
  });

  test('serves every airport, with a few cancellations and diversions', () => {
    expect(countBy(flights, ({ from }) => from).size).toBe(AIRPORTS.length);
    for (const column of ['CANCELLED', 'DIVERTED']) {
      expect(share(({ row }) => row[column] === '1')).toBeGreaterThan(0);
      expect(share(({ row }) => row[column] === '1')).toBeLessThan(0.06);
    }
  });

  test('has a plane table with its own fleet, of every age', () => {
    const planes = rowsOf('planes', options);
    expect(planes.map(({ tailnum }) => tailnum)).toEqual([...new Set(flights.map(({ row }) => row.TAIL_NUM))]);
    const ageClass = (age) => (age <= 10 ? 'new' : age <= 20 ? 'standard' : 'old');
    const classes = countBy(planes, ({ year }) => (year ? ageClass(date.slice(0, 4) - year) : 'unknown'));
    expect([...classes.keys()].sort()).toEqual(['new', 'old', 'standard', 'unknown']);
  });
});

test('a storm day has hours in which most flights from its airport are cancelled or an hour late', () => {
  const options = { days: 1, firstDay: dayOf('2025-01-10') };
  const troubleOf = (stormDay) => {
    const rows = rowsOf('flights', { ...options, stormDay });
    const due = rows.filter((row) => row.ORIGIN === 'ORD' && row.CRS_DEP_TIME >= '1500' && row.CRS_DEP_TIME < '1800');
    expect(due.length).toBeGreaterThan(40);
    return due.filter((row) => row.CANCELLED === '1' || row.DEP_DELAY >= 60).length / due.length;
  };
  expect(troubleOf(options.firstDay)).toBeGreaterThan(0.9);
  expect(troubleOf(undefined)).toBeLessThan(0.5);
});

test("a flight's times add up to its duration, and its causes to its delay", () => {
  const firstDay = dayOf('2025-01-10');
  const flights = rowsOf('flights', { days: 1, firstDay, stormDay: firstDay }).map(flightOf);
  const sum = (row, names) => names.reduce((total, name) => total + Number(row[name]), 0);
  const causes = ['CARRIER', 'WEATHER', 'NAS', 'SECURITY', 'LATE_AIRCRAFT'].map((cause) => `${cause}_DELAY`);
  const isSound = ({ row, start, end }) =>
    row.source === 'synthetic' &&
    (row.CANCELLATION_CODE !== '') === (row.CANCELLED === '1') &&
    (row.ARR_DELAY === '' ||
      (row.AIR_TIME > 0 &&
        sum(row, ['TAXI_OUT', 'AIR_TIME', 'TAXI_IN']) === (end - start) / MINUTE_MS &&
        sum(row, causes) === (row.ARR_DELAY >= 15 ? Number(row.ARR_DELAY) : 0)));
  expect(flights.filter((flight) => !isSound(flight)).map(({ row }) => row)).toEqual([]);
});

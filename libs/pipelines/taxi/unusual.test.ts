import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../streams/time.ts';
import { Random } from '../../synthetic/random.ts';
import { endLive, eventsOf, sendLive, stackWith, withCrashes } from '../testing/spell-stacks.ts';

const DIFFERENCE = 3;
const ENV = { TAXIWAY_JOBS: 'taxi-unusual', TAXIWAY_UNUSUAL_TRIPS: `${DIFFERENCE}` };
const ZONES = { Manhattan: 4, Queens: 7, Bronx: 3 };

const clock = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'America/New_York',
  dateStyle: 'short',
  timeStyle: 'medium',
});
const wallHours = new Map();
/** Such as `2024-03-10 01`. */
function wallHourOf(hourMs) {
  if (!wallHours.has(hourMs)) wallHours.set(hourMs, clock.format(hourMs).slice(0, 13));
  return wallHours.get(hourMs);
}
const hoursFrom = (fromMs, count) => Array.from({ length: count }, (_, hour) => fromMs + hour * HOUR_MS);
const isRepeated = (hourMs) => wallHourOf(hourMs) === wallHourOf(hourMs - HOUR_MS);

/** `counts` has each borough's trips by hour. They are spread over the hour, unless `minutes` is less. */
function fileOf(counts, minutes = 59) {
  const lines = [...counts].flatMap(([hourMs, byBorough]) =>
    Object.entries(byBorough).flatMap(([borough, count]) =>
      Array.from({ length: count }, (_, trip) => {
        const at = `${wallHourOf(hourMs)}:${String(Math.floor((minutes * trip) / Math.max(count - 1, 1))).padStart(2, '0')}`;
        return `${at}:00,${at}:30,1,${ZONES[borough]},${ZONES[borough]}`;
      }),
    ),
  );
  return ['tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID', ...lines].join('\n');
}

/** The rule in its plainest form. It is told which hours are covered: those of `counts`. */
function batchSpells(counts, difference = DIFFERENCE) {
  const byWall = new Map([...counts].reverse().map(([hourMs, byBorough]) => [wallHourOf(hourMs), byBorough]));
  const wallBefore = (wall, ms) =>
    new Date(Date.parse(`${wall.replace(' ', 'T')}:00Z`) - ms).toISOString().slice(0, 13).replace('T', ' ');
  const spells = [];
  for (const borough of Object.keys(ZONES).sort()) {
    for (const [hourMs, byBorough] of counts) {
      const before = [1, 2, 3, 4, 5]
        .map((week) => wallBefore(wallHourOf(hourMs), 7 * week * DAY_MS))
        .flatMap((wall) => byWall.get(wall === '2024-03-10 02' ? '2024-03-10 03' : wall) ?? [])
        .map((week) => week[borough] ?? 0)
        .sort((a, b) => a - b);
      const [departures, usual] = [byBorough[borough] ?? 0, before[(before.length - 1) >> 1]];
      const isFar = departures >= 2 * usual || 2 * departures <= usual;
      if (before.length < 3 || !isFar || Math.abs(departures - usual) < difference) continue;
      const last = spells.at(-1);
      if (last?.borough !== borough || hourMs - last.ended_at > 6 * HOUR_MS)
        spells.push({ borough, started_at: hourMs, hours: 0, departures: 0, usual: 0 });
      const spell = spells.at(-1);
      spell.ended_at = hourMs + HOUR_MS;
      spell.hours++;
      spell.departures += departures;
      spell.usual += usual;
    }
  }
  return spells.map((spell) => ({ ...spell, is_open: false, time_zone: 'America/New_York' }));
}

/** Synthetic demand that differs by the local hour, with surges, dips and hours without any trip. */
function randomCounts(random, fromMs, days) {
  const counts = new Map();
  let quiet = 0;
  for (const [index, hourMs] of hoursFrom(fromMs, 24 * days).entries()) {
    const isInner = index > 0 && index < 24 * days - 20;
    quiet = quiet > 0 ? quiet - 1 : isInner && random.fraction() < 0.004 ? 1 + Math.floor(12 * random.fraction()) : 0;
    const scaled = (usual) => (random.fraction() < 0.03 ? Math.floor(3 * usual * random.fraction()) : usual);
    const isOdd = Number(wallHourOf(hourMs).slice(11)) % 2 === 1;
    const trips = { Manhattan: 5, Queens: scaled(isOdd ? 4 : 0), Bronx: random.fraction() < 0.01 ? 4 : 0 };
    // A file cannot name the second of two hours with one local time.
    counts.set(hourMs, quiet > 1 || isRepeated(hourMs) ? {} : trips);
  }
  return counts;
}

const merged = (...maps) => new Map(maps.flatMap((map) => [...map]).sort(([a], [b]) => a - b));

test.each([
  [1, '2024-01-20T05:00Z'],
  [2, '2024-02-12T05:00Z'],
  [3, '2024-09-14T04:00Z'],
  [4, '2024-10-07T04:00Z'],
])('seed %i from %s: files in any order, with a gap and stray dates, give what a batch gives', async (seed, start) => {
  const random = new Random(seed);
  const stack = stackWith(ENV);
  const parts = [];
  // Of four stretches the third is left out in the end: a missing month, or some missing days.
  let fromMs = Date.parse(start);
  for (const days of [24, 34, seed % 2 === 0 ? 31 : 3, 16]) {
    parts.push(randomCounts(random, fromMs, days));
    fromMs += days * DAY_MS;
  }
  const inTheGap = [...parts[2].keys()];
  const strays = [
    inTheGap[0],
    inTheGap[30],
    inTheGap[36],
    inTheGap.at(-1),
    fromMs,
    fromMs + 7 * DAY_MS,
    Date.UTC(2008, 11, 31),
  ];
  for (const [index, part] of parts.entries()) stack.write(`${index}.csv`, fileOf(part));
  stack.write('strays.csv', fileOf(strays.map((hourMs) => [hourMs, { Bronx: 4 }])));

  const order = parts.map((_, index) => [random.fraction(), `${index}.csv`]).sort(([a], [b]) => a - b);
  for (const [, name] of order) {
    await withCrashes(stack, () => stack.produce([name]));
  }
  expect(await stack.rows('taxi_unusual')).toEqual(batchSpells(merged(...parts)));

  await stack.produce(['strays.csv'], { replace: ['2.csv'] });
  const expected = batchSpells(merged(parts[0], parts[1], parts[3]));
  expect(expected.length).toBeGreaterThan(10);
  expect(await stack.rows('taxi_unusual')).toEqual(expected);
  expect((await stack.run(['0.csv', '1.csv', '3.csv', 'strays.csv']))('taxi_unusual')).toEqual(expected);
});

const START = Date.parse('2024-06-03T04:00Z');
const steady = (fromMs, hours, trips = 6) =>
  new Map(hoursFrom(fromMs, hours).map((hourMs) => [hourMs, { Queens: trips }]));
const WEEKS = 3 * 7 * 24;
const NOW = START + WEEKS * HOUR_MS;

test('the hour in which a file ends is not judged, nor is a handful of trips that are dated after it', async () => {
  const stack = stackWith(ENV);
  const weeks = steady(START, WEEKS + 2);
  for (const hourMs of weeks.keys()) if ((hourMs - START) % DAY_MS < 4 * HOUR_MS) weeks.set(hourMs, { Queens: 60 });
  stack.write('weeks.csv', fileOf(weeks));
  stack.write('cut.csv', fileOf(steady(NOW + 2 * HOUR_MS, 1, 20), 20));
  stack.write('strays.csv', fileOf(steady(NOW + 3 * HOUR_MS, 1, 5)));
  await stack.produce(['weeks.csv', 'cut.csv', 'strays.csv']);
  expect(await stack.rows('taxi_unusual')).toEqual([]);

  stack.write('more.csv', fileOf(steady(NOW + 4 * HOUR_MS, 1)));
  await stack.produce(['more.csv']);
  expect(await stack.rows('taxi_unusual')).toMatchObject([{ hours: 2, departures: 25, usual: 120 }]);
});

test('`reprocess` judges by the threshold in force, and sends nothing if that is the same', async () => {
  const stack = stackWith(ENV);
  const counts = randomCounts(new Random(5), START, 28);
  stack.write('month.csv', fileOf(counts));
  await stack.produce(['month.csv']);
  expect(await stack.takeRecords('taxi-unusual')).not.toEqual([]);
  await withCrashes(stack, () => stack.reprocess());
  expect(await stack.takeRecords('taxi-unusual')).toEqual([]);
  await stack.restart({ TAXIWAY_UNUSUAL_TRIPS: '5' });
  await stack.reprocess();
  expect(batchSpells(counts, 5)).not.toEqual(batchSpells(counts));
  expect(await stack.rows('taxi_unusual')).toEqual(batchSpells(counts, 5));
});

test('the live feed is set against the files, and its spell is open until six usual hours have followed', async () => {
  const stack = stackWith({ ...ENV, TAXIWAY_PARTITIONS: '1', TAXIWAY_TAXI_DISORDER: '1s' });
  stack.write('weeks.csv', fileOf(steady(START, WEEKS)));
  await stack.produce(['weeks.csv']);
  const today = merged(steady(NOW, 1), steady(NOW + HOUR_MS, 1, 12), steady(NOW + 2 * HOUR_MS, 9));
  const events = await eventsOf(fileOf(today), 'taxi');
  const rowsAt = async (hours) => {
    await sendLive(
      stack,
      'taxi',
      events.splice(0, events.findLastIndex(({ time }) => time < NOW + hours * HOUR_MS + MINUTE_MS) + 1),
    );
    return stack.rawRows('taxi_unusual');
  };
  const spell = { borough: 'Queens', feed: 'live', started_at: NOW + HOUR_MS, hours: 1, departures: 12, usual: 6 };
  expect(await rowsAt(1.9)).toEqual([]);
  expect(await rowsAt(2)).toMatchObject([{ ...spell, is_open: true }]);
  expect(await rowsAt(8)).toMatchObject([{ ...spell, is_open: true }]);
  expect(await rowsAt(9)).toMatchObject([{ ...spell, is_open: false }]);
  await endLive(stack, 'taxi');
  expect(await stack.rawRows('taxi_unusual')).toMatchObject([{ ...spell, is_open: false }]);
});

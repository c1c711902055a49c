import { describe, expect, test } from 'vitest';
import { expectRightAnswer, realDataTest } from '../../../tests/testing/real-data.ts';
import { january, piecesOfJanuary } from '../../../tests/testing/real-january.ts';
import { file } from '../../history/testing/small-stack.ts';
import { SpellChanges, sentenceOf } from '../../streams/spell-changes.ts';
import { formatInstant } from '../../streams/time.ts';
import { endLive, eventsOf, sendLive, stackWith, withCrashes } from '../testing/spell-stacks.ts';
import { disruptions } from './disruptions.ts';

const JOB = { TAXIWAY_JOBS: 'flight-disruptions' };
const SMALL = { ...JOB, TAXIWAY_DISRUPTION_FLIGHTS: '3' };

let number = 0;
/** Flights from JFK, where 19:00 is midnight in UTC. */
const flights = (count, day, hhmm, { delay = 0, isCancelled = false } = {}) =>
  Array.from({ length: count }, () => {
    const [left, cancelled] = isCancelled ? ['', 1] : [delay, 0];
    return `2016-01-${day},ZZ,${++number},,JFK,BOS,${hhmm},${left},2359,${left},${cancelled}`;
  });
const cancelled = (count, day, hhmm) => flights(count, day, hhmm, { isCancelled: true });
const short = (instant) => formatInstant(instant).slice(8, 13);
const textOf = (row) =>
  `${short(row.started_at)} ${short(row.ended_at)} ${row.flights} ${row.cancelled} ${row.left_late}${row.is_open ? ' open' : ''}`;
const spells = async (stack) => (await stack.rows('flight_disruptions')).map(textOf);

test.each([
  ['two cancellations are too few', cancelled(2, 10, 1000), []],
  ['three trouble every window that holds them', cancelled(3, 10, 1000), ['10T13 10T18 3 3 0']],
  ['59 minutes is not late', [...cancelled(2, 10, 1000), ...flights(1, 10, '0901', { delay: 59 })], []],
  ['60 minutes is', [...cancelled(2, 10, 1000), ...flights(1, 10, '0900', { delay: 60 })], ['10T13 10T18 3 2 1']],
  ['66% is enough', [...cancelled(33, 10, 1000), ...flights(17, 10, 1000)], ['10T13 10T18 50 33 0']],
  ['less is not', [...cancelled(33, 10, 1000), ...flights(18, 10, 1000)], []],
  ['windows that touch join', [...cancelled(3, 10, 1000), ...cancelled(3, 10, 1500)], ['10T13 10T23 6 6 0']],
  [
    'an hour between them parts them',
    [...cancelled(3, 10, 1000), ...cancelled(3, 10, 1600)],
    ['10T13 10T18 3 3 0', '10T19 11T00 3 3 0'],
  ],
])('%s', async (_, rows, expected) => {
  const stack = stackWith(SMALL);
  stack.write('day.csv', file(...rows));
  await stack.produce(['day.csv']);
  expect(await spells(stack)).toEqual(expected);
});

test('files join in one spell, which is sent again only when it changes', async () => {
  const stack = stackWith(SMALL);
  const hourly = (day) => Array.from({ length: 24 }, (_, hour) => cancelled(1, day, 100 * hour + 30)).flat();
  for (const day of [10, 11, 12]) stack.write(`${day}.csv`, file(...hourly(day)));
  await stack.produce(['12.csv']);
  await stack.produce(['10.csv']);
  const apart = ['10T05 11T05 24 24 0', '12T05 13T05 24 24 0'];
  expect(await spells(stack)).toEqual(apart);
  await withCrashes(stack, () => stack.produce(['11.csv']));
  expect(await spells(stack)).toEqual(['10T05 13T05 72 72 0']);

  await stack.takeRecords('flight-disruptions');
  await withCrashes(stack, () => stack.reprocess());
  expect(await stack.takeRecords('flight-disruptions')).toEqual([]);
  await stack.remove(['11.csv']);
  expect(await spells(stack)).toEqual(apart);
  await stack.restart({ TAXIWAY_DISRUPTION_FLIGHTS: '4' });
  await stack.reprocess();
  expect(await spells(stack)).toEqual([]);
});

test('on the live feed a spell appears once the clock has passed its first window, and closes after its last', async () => {
  const stack = stackWith({ ...SMALL, TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_DISORDER: '1m' });
  const later = [1059, 1101, 1559, 1601].flatMap((hhmm) => flights(1, 10, hhmm));
  const events = await eventsOf(file(...cancelled(9, 10, 1000), ...later), 'flights');
  const after = async (count) => {
    await sendLive(stack, 'flights', events.splice(0, count));
    return spells(stack);
  };
  expect(await after(10)).toEqual([]);
  expect(await after(1)).toEqual(['10T13 10T16 10 9 0 open']);
  expect(await after(1)).toEqual(['10T13 10T18 11 9 0 open']);
  expect(await after(1)).toEqual(['10T13 10T18 11 9 0']);
  const [row] = await stack.rawRows('flight_disruptions');
  expect(row.feed).toBe('live');
  expect(sentenceOf(disruptions.tables[0], row, 'opened')).toContain('Disruption at JFK since 2016-01-10 08:00 EST');
});

test('repeats and corrections on the live feed give no alert, unless they change what is true', async () => {
  const stack = stackWith({ ...SMALL, TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_DISORDER: '1m' });
  const changes = new SpellChanges(disruptions.tables[0]);
  const after = async (events) => {
    await sendLive(stack, 'flights', events);
    const records = await stack.takeRecords('flight-disruptions');
    return records
      .flatMap(({ key, value }) => changes.of(key, value))
      .map(({ type, row }) => `${type} ${row.feed} ${textOf(row)}`);
  };
  const of = (...rows) => eventsOf(file(...rows.flat()), 'flights');
  const departed = (events) => events.map((event) => ({ ...event, kind: 'DEPARTURE' }));

  const storm = await of(cancelled(9, 10, 1000));
  expect(await after([...storm, ...(await of(cancelled(1, 10, 1101)))])).toEqual([
    'opened live 10T13 10T16 9 9 0 open',
  ]);
  expect(await after(storm)).toEqual([]);
  expect(await after(departed(storm.slice(0, 1)))).toEqual(['grown live 10T13 10T16 9 8 0 open']);
  expect(await after(await of(cancelled(1, 10, 1601)))).toEqual(['closed live 10T13 10T18 10 9 0']);
  expect(await after(departed(storm.slice(1, 2)))).toEqual(['grown live 10T13 10T18 10 8 0']);

  // Day by day, as a clock does not believe one flight's leap.
  for (const day of [11, 12, 13, 14, 15, 16]) expect(await after(await of(cancelled(1, day, 1000)))).toEqual([]);
  expect(await after(storm.slice(2))).toEqual([]);
  expect(await after(storm.slice(0, 1))).toEqual(['grown live 10T13 10T18 10 9 0']);

  const falseAlarm = await of(cancelled(3, 16, 1300));
  const opened = await after([...falseAlarm, ...(await of(cancelled(1, 16, 1601)))]);
  expect(opened).toEqual(['opened live 16T16 16T21 3 3 0 open']);
  expect(await after(departed(falseAlarm))).toEqual(['withdrawn live 16T16 16T21 3 3 0 open']);
});

describe('January 2008 gives the right answer', () => {
  const expectRight = async (stack) => {
    const rows = await stack.rows('flight_disruptions');
    const times = (row) => ({ started_at: formatInstant(row.started_at), ended_at: formatInstant(row.ended_at) });
    expect(rows.filter((row) => row.is_open)).toEqual([]);
    expectRightAnswer(
      rows.map((row) => ({ ...row, ...times(row) })),
      '2008-01',
      'flight_disruptions',
    );
  };

  realDataTest('whole', async () => {
    const stack = stackWith(JOB);
    stack.write('month.csv', january());
    await stack.produce(['month.csv']);
    await expectRight(stack);
  });

  realDataTest('in pieces, out of order, with crashes', async () => {
    const stack = stackWith(JOB);
    for (const [index, piece] of piecesOfJanuary().entries()) {
      stack.write(`${index}.csv`, piece);
      await withCrashes(stack, () => stack.produce([`${index}.csv`]));
    }
    await expectRight(stack);
  });

  realDataTest('live', async () => {
    const stack = stackWith(JOB);
    const events = await eventsOf(january(), 'flights');
    let openSeen = 0;
    for (let from = 0; from < events.length; from += 50_000) {
      await sendLive(stack, 'flights', events.slice(from, from + 50_000));
      openSeen += (await stack.rows('flight_disruptions')).filter((row) => row.is_open).length;
    }
    await endLive(stack, 'flights');
    expect(openSeen).toBeGreaterThan(0);
    await expectRight(stack);
  });
});

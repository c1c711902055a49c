import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventsOf, expectRows } from '../../engine/testing/arbitrary-flights.ts';
import { dayNumber, departure, newYork } from '../../topology/testing/events.ts';
import * as naive from '../../topology/testing/naive.ts';
import { Killed, MemoryStack } from '../testing/memory-stack.ts';
import { departures, newStack } from '../testing/small-stack.ts';
import { cuts, flightFiles, flightWorlds } from '../testing/synthetic-files.ts';

const RUNS = Number(process.env.TAXIWAY_SERIES_RUNS ?? 12);
const SEED = Number(process.env.TAXIWAY_SERIES_SEED ?? 9);
const MINUTE = 60_000;

/** The first departures of day.csv, each five minutes later than the file has it. */
function sendShuttles(stack, count, day = '2016-03-02') {
  for (let index = 0; index < count; index++) {
    const at = newYork(`${day} 06:05`) + 10 * MINUTE * index;
    stack.sendLive(departure(at, { delayMin: 5, flight: `ZZ${index + 1}` }), index % 2);
  }
}
const delays = (stack) =>
  stack
    .rows('flight_state_daily')
    .filter(({ state }) => state === 'NY')
    .map((row) => `${row.departures} ${row.departure_delay_min}`);

test.each(['before', 'after'])(
  'a file stands in for live events that came %s it, until it is removed',
  async (when) => {
    const stack = newStack();
    if (when === 'after') await stack.produce(['day.csv']);
    sendShuttles(stack, 42);
    await stack.settle();
    if (when === 'before') await stack.produce(['day.csv']);
    expect(delays(stack)).toEqual(['42 10']);
    await stack.remove(['day.csv']);
    expect(delays(stack)).toEqual(['42 210']);
  },
);

test('it does so with no detector on, too', async () => {
  const stack = newStack({ TAXIWAY_JOBS: 'flight-state-daily' });
  await stack.produce(['day.csv']);
  sendShuttles(stack, 42);
  await stack.settle();
  expect(delays(stack)).toEqual(['42 10']);
});

test('of two versions of a departure the one written later stands, as does a cancellation', async () => {
  const stack = newStack();
  const first = departure('2016-03-02 15:00', { delayMin: 300 });
  const versions = [
    [first, '1 300'],
    [first, '1 300'],
    [{ ...first, time: newYork('2016-03-02 10:30') }, '1 30'],
    [{ ...first, kind: 'CANCELLATION', time: first.scheduledDeparture }, '0 0'],
  ];
  for (const [index, [event, expected]] of versions.entries()) {
    stack.sendLive(event, index % 2);
    await stack.settle();
    expect(delays(stack)).toEqual([expected]);
  }
});

test('remove takes out some days of the live feed, or all', async () => {
  const stack = newStack();
  for (const day of ['2016-03-01', '2016-03-02', '2016-03-03']) sendShuttles(stack, 100, day);
  await stack.remove(['live'], { from: dayNumber('2016-03-02'), to: dayNumber('2016-03-02') });
  expect(departures(stack, 'NY')).toEqual(['2016-03-01 100', '2016-03-03 100']);
  await stack.remove(['live']);
  expect([stack.rows('flight_state_daily'), (await stack.catalogue()).live]).toEqual([[], []]);
});

test('reprocess gives live events to a job that was off', async () => {
  const stack = newStack({ TAXIWAY_JOBS: 'flight-delay-daily' });
  await stack.deployment.announce();
  sendShuttles(stack, 7);
  await stack.settle();
  await stack.restart({ TAXIWAY_JOBS: '' });
  expect(await stack.notes()).toContain('flight-state-daily was off');
  await stack.reprocess();
  expect([delays(stack), await stack.notes()]).toEqual([['7 35'], '']);
});

test('a slow feed leaves few chunks', async () => {
  const stack = newStack();
  for (let minute = 0; minute < 120; minute++) {
    stack.sendLive(departure(newYork('2016-03-02 06:00') + minute * MINUTE));
    await stack.settle();
  }
  expect(departures(stack, 'NY')).toEqual(['2016-03-02 120']);
  expect((await stack.latest(stack.topology.pipelines[0].history)).size).toBeLessThanOrEqual(4);
});

test('events that have been kept long enough leave history, and their results stay', async () => {
  const stack = newStack({ TAXIWAY_LIVE_RETENTION: '1h' });
  stack.writtenAt -= 90 * MINUTE;
  sendShuttles(stack, 3, '2016-02-20');
  stack.writtenAt += 60 * MINUTE;
  sendShuttles(stack, 4);
  await stack.endLive();
  expect((await stack.catalogue()).live.map(({ reading }) => reading.chunks[0].events)).toEqual([4]);
  await stack.reprocess();
  expect(departures(stack, 'NY')).toEqual(['2016-02-20 3', '2016-03-02 4']);
});

test("a file's trips stand in for their live twins", async () => {
  const stack = newStack();
  const trips = [10, 11, 12].map((hour) => [`2019-01-05 ${hour}:00:00`, `2019-01-05 ${hour}:20:00`]);
  for (const [id, [start, end]] of trips.entries()) {
    stack.sendLive(`${id},0,${start.replace(' ', 'T')}.000Z,4,1,1,1,9.5,1`, 0, 'taxi');
    stack.sendLive(`${id},1,${end.replace(' ', 'T')}.000Z,7,1,1,1,9.5,1`, 1, 'taxi');
  }
  const header = 'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID';
  stack.write('trips.csv', [header, ...trips.slice(0, 2).map((times) => `${times},2,4,7`)].join('\n'));
  await stack.produce(['trips.csv']);
  expect(stack.records(stack.topology.rejected)).toEqual([]);
  expect(stack.rows('taxi_borough_daily')).toMatchObject([{ departures: 3, passengers_departed: 5 }, { arrivals: 3 }]);
});

const steps = fc.record({
  verb: fc.constantFrom(
    'repeat',
    'correct',
    'correct',
    'produce',
    'produce',
    'remove',
    'remove live',
    'reprocess',
    'end',
  ),
  events: fc.nat(25),
  pick: fc.nat(99),
  isKilled: fc.boolean(),
});

test('after any mix of live events, corrections, files, removals and kills, the tables follow from what stands', async () => {
  const seen = { corrected: 0, replaced: 0, removed: 0, findings: 0 };
  const play = async (world, files, series, partitions, mode, turns) => {
    const stack = new MemoryStack({
      TAXIWAY_PARTITIONS: `${partitions}`,
      TAXIWAY_MODE: mode,
      TAXIWAY_FLIGHT_PLANES: '1',
    });
    const turn = () => turns.next().value;
    const contents = [
      ...new Map(files.map((cut) => flightFiles.rowsOf(world, cut)).map((rows) => [flightFiles.textOf(rows), rows])),
    ];
    for (const [index, [text]] of contents.entries()) stack.write(`${index}.csv`, text);
    const liveEvents = ({ isTireless, delay, lost, fate, ...flight }) =>
      eventsOf({ flight: `ZZ${flight.number}`, ...flight });
    const flights = flightFiles.rowsOf(world, { first: 0, days: 12, skip: 5, edition: 0 });
    let unsent = flights.flatMap(liveEvents).sort((a, b) => a.time - b.time);
    const live = new Map();
    const send = async (events) => {
      for (const event of events) {
        stack.sendLive(event, turn() % partitions);
        if (!live.has(event.number))
          live.set(
            event.number,
            flights.find(({ number }) => number === event.number),
          );
        if (turn() % 5 === 0) await stack.stumble('flights', turn);
      }
    };
    let inForce = [];
    stack.settles = false;
    try {
      await stack.deployment.announce();
      for (const { verb, events, pick, isKilled } of series) {
        await send(unsent.splice(0, events));
        const landed = [...live.values()].filter(({ number }) => !unsent.some((event) => event.number === number));
        const [flight, index] = [landed.at(-1 - (pick % landed.length)), pick % contents.length];
        let chances = isKilled ? pick % 2 : -1;
        stack.aroundCommit = async () => {
          if (chances-- === 0) throw new Killed();
          await stack.stumble('flights', turn);
        };
        const run = (command) =>
          command().catch((error) => (error instanceof Killed ? command() : Promise.reject(error)));
        if (verb === 'repeat' && flight) await send(liveEvents(flight));
        if (verb === 'correct' && flight?.departed) {
          const earlier = (time) => time && time - (1 + (pick % 30)) * MINUTE;
          live.set(flight.number, { ...flight, departed: earlier(flight.departed), arrived: earlier(flight.arrived) });
          await send(liveEvents(live.get(flight.number)));
          seen.corrected++;
        }
        if (verb === 'produce') await run(() => stack.produce([`${index}.csv`]));
        if (verb === 'produce' && !inForce.includes(index)) inForce.push(index);
        if (verb === 'remove' && inForce.length > 0) {
          const going = inForce[pick % inForce.length];
          await run(() => stack.remove([`${going}.csv`]));
          inForce = inForce.filter((other) => other !== going);
        }
        if (verb === 'remove live' && flight) {
          const dayOf = (one) => naive.localDay(one.scheduledDeparture, naive.AIRPORTS[one.origin][1]);
          const days = pick % 4 === 0 ? {} : { from: dayOf(flight), to: dayOf(flight) };
          await run(() => stack.remove(['live'], days));
          for (const one of live.values()) {
            if (dayOf(one) !== (days.from ?? dayOf(one))) continue;
            live.delete(one.number);
            unsent = unsent.filter(({ number }) => number !== one.number);
            seen.removed++;
          }
        }
        if (verb === 'reprocess') await run(() => stack.reprocess());
        if (verb === 'end') stack.endLive();
        if (turn() % 4 === 0) await stack.settle();
      }
      await send(unsent);
      stack.endLive();
      await stack.settle();

      const ofFiles = inForce.map((index) => contents[index][1]);
      const standing = flightFiles.counted([[...live.values()], ...ofFiles]);
      const distinct = [...new Map(standing.map((one) => [one.number, one])).values()];
      const final = (rows) => rows.map((row) => ({ ...row, is_final: true }));
      expect([stack.records(stack.topology.rejected), await stack.notes()]).toEqual([[], '']);
      expectRows(stack.rows('flight_state_daily'), final(naive.stateDaily(standing)));
      expectRows(stack.rows('flight_delay_daily'), final(naive.delayDaily(standing)));
      expectRows(stack.rows('flight_anomalies'), naive.flightAnomalies(distinct, 60, 1));
      expectRows(stack.rows('flight_cascades'), naive.cascades(standing));
      seen.findings += stack.rows('flight_cascades').length;
      seen.replaced += ofFiles.flat().filter(({ number }) => live.has(number)).length;
    } finally {
      stack[Symbol.dispose]();
    }
  };
  const property = fc.asyncProperty(
    flightWorlds,
    fc.array(cuts, { minLength: 2, maxLength: 4 }),
    fc.array(steps, { minLength: 4, maxLength: 10 }),
    fc.constantFrom(1, 2, 3),
    fc.constantFrom('A', 'C'),
    fc.infiniteStream(fc.nat(999)),
    play,
  );
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true, unbiased: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
}, 600_000);

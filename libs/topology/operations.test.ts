import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codecOf } from '../avro/codec.ts';
import { wireHeader } from '../avro/wire-format.ts';
import { words } from '../pipelines/words/pipeline.ts';
import { MINUTE_MS } from '../streams/time.ts';
import { readSettings } from './settings.ts';
import { departure, departures, newYork } from './testing/events.ts';
import { Scenario } from './testing/scenario.ts';
import { Topology } from './topology.ts';

describe('bad messages', () => {
  test('are rejected with their bytes and position, and the good ones around them count', () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
    const valid = Buffer.concat([
      run.runtime.headerOf(run.input),
      codecOf(run.input.shape).encode(departure('2015-01-15 10:00')),
    ]);
    const bad = [
      Buffer.from('junk text'),
      Buffer.concat([wireHeader(999), valid.subarray(5)]),
      valid.subarray(0, -4),
      null,
    ];
    run.writeBytes(0, valid, ...bad, valid);
    run.drain();
    expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 2 }]);
    expect(run.records('rejected-records')).toMatchObject(
      ['malformed-row', 'unknown-schema', 'malformed-avro', 'empty-message'].map((reason, index) => ({
        reason,
        origin: `flight-events[0]@${index + 1}`,
        original: bad[index],
      })),
    );
  });

  test.each([
    ['unknown-airport', { destination: '???' }],
    ['bad-value', { tailNumber: 'N'.repeat(65) }],
    ['bad-value', { scheduledArrival: 2 ** 52 }],
    ['bad-value', { time: -(2 ** 52) }],
    ['bad-value', { kind: 'MARK' }],
    ['bad-value', { kind: 'MARK', feed: 'live', mark: { type: 'PROGRESS', references: [] } }],
    ['bad-value', { kind: 'MARK', feed: 'live/5', mark: { type: 'END', references: [] } }],
  ])('well-formed Avro is rejected as %s for %o', (reason, fields) => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
    run.write(0, departure('2015-01-15 10:00', fields));
    run.drain();
    expect(run.records('rejected-records')).toMatchObject([{ reason }]);
    expect(run.rows('flight_state_daily')).toEqual([]);
  });

  test('however they are damaged, each is accepted or rejected and no task stops', () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_PLANES: '1' });
    const encode = (event) => Buffer.concat([run.runtime.headerOf(run.input), codecOf(run.input.shape).encode(event)]);
    const originals = [
      departure('2015-01-15 10:00'),
      departure('2015-01-15 11:00', { kind: 'ARRIVAL', departure: newYork('2015-01-15 10:00') }),
    ].map(encode);
    const damage = fc.tuple(
      fc.nat(1),
      fc.array(fc.tuple(fc.integer({ min: 6, max: 50 }), fc.nat(255)), { minLength: 1, maxLength: 3 }),
    );
    const messages = fc.sample(damage, { seed: 7, numRuns: 5000 }).map(([which, edits]) => {
      const message = Buffer.from(originals[which]);
      for (const [at, byte] of edits) message[at] = byte;
      return message;
    });
    run.writeBytes(0, ...messages);
    run.drain();
    const { accepted } = run.progress(0);
    expect(accepted).toBeGreaterThan(0);
    expect(accepted + run.records('rejected-records').length).toBe(messages.length);
  });
});

describe('a restart with other settings', () => {
  test('in mode A shows at once what mode C held back', () => {
    const run = new Scenario({ TAXIWAY_MODE: 'C', TAXIWAY_PARTITIONS: '1' });
    run.write(0, ...departures('2015-01-15 10:00', 3));
    run.drain();
    run.restart({ TAXIWAY_MODE: 'A' });
    run.drain();
    expect(run.history()).toEqual(['15 EARLY 3']);
  });

  test.each([
    ['60', '120'],
    ['120', '40'],
  ])('from D=%s to D=%s gives each window once, as a run with its own D has it', (before, after) => {
    const events = departures('2015-01-15 06:00', 600, { feed: 'file' });
    for (const event of events) event.scheduledArrival = event.time + 35 * MINUTE_MS;
    const anomaliesWith = (first, second) => {
      const run = new Scenario({ TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_PLANES: '5', TAXIWAY_FLIGHT_WINDOW: first });
      run.mark('file', events[0].time);
      run.write(0, ...events.slice(0, 300));
      run.mark('file', events[300].time);
      run.drain();
      run.restart({ TAXIWAY_FLIGHT_WINDOW: second });
      run.write(0, ...events.slice(300));
      run.mark('file', Infinity);
      run.drain();
      return run.records('flight-anomalies').filter(({ rule }) => rule === 'surge');
    };
    const lengthOf = (row) => `${(row.window_end - row.window_start) / MINUTE_MS}`;
    const switched = anomaliesWith(before, after);
    const switchAt = Math.min(...switched.filter((row) => lengthOf(row) === after).map((row) => row.window_start));
    const expected = [
      ...anomaliesWith(before, before).filter((row) => row.window_start < switchAt),
      ...anomaliesWith(after, after).filter((row) => row.window_start >= switchAt),
    ];
    expect(new Set(switched.map(lengthOf))).toEqual(new Set([before, after]));
    expect(switched).toEqual(expected);
  });
});

describe('a stalled partition', () => {
  const withHeadStart = () => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '2' }, { maxHeadStart: 50 });
    run.mark('file', newYork('2015-01-15 00:00'));
    run.drain();
    run.writtenAt++;
    run.write(0, ...departures('2015-01-15 10:00', 51, { feed: 'file' }));
    run.mark('file', newYork('2015-01-15 12:00'));
    run.reader(0).process();
    run.reader(0).commit();
    return run;
  };

  test('holds the others back, and is not held itself', () => {
    const run = withHeadStart();
    expect(run.partitions.map((partition) => run.reader(partition).task.isTooFarAhead())).toEqual([true, false]);
  });

  test('lets them go when it moves', () => {
    const run = withHeadStart();
    run.drain();
    expect(run.reader(0).task.isTooFarAhead()).toBe(false);
  });
});

describe('the topology', () => {
  const topologyWith = (env, existing = {}) => new Topology(readSettings(env), new Map(Object.entries(existing)));

  test('takes the partition count of an input topic that exists', () => {
    const { pipelines } = topologyWith({}, { 'flight-events': 7 });
    expect(pipelines.map(({ changelog }) => changelog.partitions)).toEqual([7, 4, 4]);
  });

  test.each([
    [{ TAXIWAY_PARTITIONS: '6' }, { 'flight-events': 4 }],
    [{}, { 'flight-events': 6, 'taxiway-flights-enrichment-changelog': 4 }],
  ])('refuses another partition count, and names the way forward: %o %o', (env, existing) => {
    expect(() => topologyWith(env, existing)).toThrow(/4 partitions where 6 are needed.*taxiway reset --partitions 6/);
  });

  test.each([
    [{ TAXIWAY_TOPICS: 'flights=x' }, /renames flights, which is none of/],
    [{ TAXIWAY_TOPICS: 'flight-events=taxi-events' }, /two topics the name taxi-events/],
    [{ TAXIWAY_MODE: 'B' }, /TAXIWAY_MODE must be one of A, C, not "B"/],
    [{ TAXIWAY_FLIGHT_WINDOW: '0' }, /TAXIWAY_FLIGHT_WINDOW must be a whole number from 1/],
    [{ TAXIWAY_JOBS: 'flight-surge,nonsense' }, /TAXIWAY_JOBS must be one of flight-state-daily/],
    [{ TAXIWAY_IDLE_TIMEOUT: '10' }, /must be a duration/],
  ])('refuses %o', (env, message) => {
    expect(() => topologyWith(env)).toThrow(message);
  });

  test('runs only the jobs that are switched on', () => {
    const run = new Scenario({ TAXIWAY_JOBS: 'flight-surge', TAXIWAY_FLIGHT_PLANES: '1' });
    run.mark('file', 0);
    run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
    run.mark('file', Infinity);
    run.drain();
    expect(new Set(run.rows('flight_anomalies').map(({ rule }) => rule))).toEqual(new Set(['surge']));
    expect(run.rows('flight_state_daily')).toEqual([]);
  });
});

test('words are lower-cased runs of letters, digits and inner apostrophes', () => {
  const run = new Scenario({}, { pipeline: words });
  run.writeBytes(0, "'Tis the DOG'S dog’s bone, 42 dogs' Café--cafe\u0301");
  run.writtenAt += 3 * 86_400_000;
  run.writeBytes(1, 'The end');
  run.drain();
  const counts = Object.fromEntries(run.rows('word_counts').map(({ word, count }) => [word, count]));
  expect(counts).toEqual({ 42: 1, bone: 1, café: 2, "dog's": 2, dogs: 1, end: 1, the: 2, tis: 1 });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import { wireHeader } from '../../avro/wire-format.ts';
import { taxi } from '../../pipelines/taxi/pipeline.ts';
import { words } from '../../pipelines/words/pipeline.ts';
import { dayNumber, departure, newYork } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';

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

describe('a JSON message', () => {
  const flight = {
    kind: 'DEPARTURE',
    time: '2015-01-15T10:07:00-05:00',
    origin: 'JFK',
    destination: 'BOS',
    scheduledDeparture: newYork('2015-01-15 10:00'),
    scheduledArrival: '2015-01-15T16:00:00.000Z',
  };
  const after = (text, pipeline = undefined) => {
    const run = new Scenario({ TAXIWAY_PARTITIONS: '1' }, { pipeline });
    run.writeBytes(0, text);
    run.drain();
    return run;
  };

  test.each([
    ['with the fields that have no default', JSON.stringify(flight)],
    ['over several lines, after a byte order mark', `\uFEFF${JSON.stringify(flight, null, 2)}\n`],
    ['with nulls and fields of its own', JSON.stringify({ ...flight, tailNumber: null, departure: null, gate: [1] })],
    ["in Avro's JSON encoding", JSON.stringify({ ...flight, departure: { long: flight.scheduledDeparture } })],
    ['with a short offset', JSON.stringify({ ...flight, time: '2015-01-15 20:37+0530' })],
  ])('is read %s', (_, text) => {
    expect(after(text).rows('flight_state_daily')).toMatchObject([
      { state: 'NY', day: dayNumber('2015-01-15'), departures: 1, departure_delay_min: 7 },
    ]);
  });

  test('is read on the taxi topic', () => {
    const text =
      '{"kind":"START","time":"2025-01-15T10:00:00Z","passengers":3,"longitude":-73.7889,"latitude":40.6431}';
    expect(after(text, taxi).rows('jfk_terminal_hourly')).toMatchObject([{ terminal: 1, visits: 1 }]);
  });

  test.each([
    [{ origin: undefined }, 'missing-value', /^origin is missing/],
    [{ time: '2015-01-15T10:07:00' }, 'bad-value', /^time is "2015.*with an offset/],
    [{ time: '2015-02-30T10:07:00Z' }, 'bad-value', /^time is/],
    [{ time: 1.5 }, 'bad-value', /^time is 1.5/],
    [{ kind: 'TAXIING' }, 'bad-value', /^kind is "TAXIING", not one of DEPARTURE/],
    [{ origin: ['JFK'] }, 'bad-value', /^origin is a list or an object, not text/],
    [{ mark: { type: 'END' } }, 'missing-value', /^mark.references is missing/],
  ])('with %o is rejected as %s', (fields, reason, detail) => {
    expect(after(JSON.stringify({ ...flight, ...fields })).records('rejected-records')).toMatchObject([
      { reason, detail: expect.stringMatching(detail) },
    ]);
  });

  test('that is cut short is rejected as JSON, not as CSV', () => {
    expect(after(JSON.stringify(flight).slice(0, -9)).records('rejected-records')).toMatchObject([
      { reason: 'malformed-row', detail: expect.stringContaining('begins like JSON') },
    ]);
  });

  test('stays text for a pipeline that reads any line', () => {
    const rows = after('{"kind":"LINE"}', words).rows('word_counts');
    expect(rows.map(({ word }) => word)).toEqual(['kind', 'line']);
  });
});

test('of a writer whose enum has one more symbol, only the records with that symbol are rejected', () => {
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' });
  const shape = { schema: JSON.parse(JSON.stringify(run.input.shape.schema).replace('"DEPARTURE"', '"DIVERSION",$&')) };
  for (const kind of ['DEPARTURE', 'DIVERSION', 'CANCELLATION']) {
    const value = codecOf(shape).encode(departure('2015-01-15 10:00', { kind }));
    run.writeBytes(0, Buffer.concat([run.runtime.headerOf({ shape }), value]));
  }
  run.drain();
  expect(run.rows('flight_state_daily')).toMatchObject([{ departures: 1, cancellations: 1 }]);
  expect(run.records('rejected-records')).toMatchObject([
    { reason: 'bad-value', detail: expect.stringContaining('is DIVERSION'), origin: 'flight-events[0]@1' },
  ]);
});

test('plain text is split into words, which are lower-cased runs of letters, digits and inner apostrophes', () => {
  const run = new Scenario({}, { pipeline: words });
  run.writeBytes(0, "'Tis the DOG'S dog’s bone, 42 dogs' Café--cafe\u0301");
  run.writtenAt += 3 * 86_400_000;
  run.writeBytes(1, 'The end');
  run.drain();
  const counts = Object.fromEntries(run.rows('word_counts').map(({ word, count }) => [word, count]));
  expect(counts).toEqual({ 42: 1, bone: 1, café: 2, "dog's": 2, dogs: 1, end: 1, the: 2, tis: 1 });
});

test('events go only to the jobs that are switched on', () => {
  const run = new Scenario({ TAXIWAY_JOBS: 'flight-surge', TAXIWAY_FLIGHT_PLANES: '1' });
  run.mark('file', 0);
  run.write(0, departure('2015-01-15 10:00', { feed: 'file' }));
  run.mark('file', Infinity);
  run.drain();
  expect(new Set(run.rows('flight_anomalies').map(({ rule }) => rule))).toEqual(new Set(['surge']));
  expect(run.rows('flight_state_daily')).toEqual([]);
});

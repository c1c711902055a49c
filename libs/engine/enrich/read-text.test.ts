import { expect, test } from 'vitest';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { outcomeOf } from '../../pipelines/input/testing/outcome.ts';
import { taxi } from '../../pipelines/taxi/pipeline.ts';
import { readText } from './read-text.ts';

const NINE = Date.parse('2015-01-15T15:00Z');
const DEPARTURE = {
  kind: 'DEPARTURE',
  origin: 'ORD',
  destination: 'BOS',
  time: NINE,
  scheduledDeparture: NINE,
  scheduledArrival: NINE + 7.2e6,
};

function live(pipeline, message) {
  const lookup = pipeline.source.lookup([]);
  return outcomeOf(() => {
    const read = readText(pipeline, typeof message === 'string' ? message : JSON.stringify(message), lookup, 0);
    return { ...read, ...pipeline.enrich(read.event, lookup) };
  });
}

test.each(['time', 'scheduledDeparture', 'scheduledArrival'])('%s in seconds is rejected, in JSON or not', (field) => {
  const wrong = { ...DEPARTURE, [field]: NINE / 1000 };
  const named = new RegExp(`^bad-value: ${field} .*seconds`);
  expect(live(flights, wrong)).toMatch(named);
  const event = { ...live(flights, DEPARTURE).event, ...wrong };
  expect(outcomeOf(() => flights.enrich(event, flights.source.lookup([])))).toMatch(named);
});

test("a trip in seconds is rejected, but not a file's stray date in 1970", () => {
  expect(live(taxi, { kind: 'START', time: NINE / 1000, zoneId: 7 })).toMatch(/seconds/);
  expect(live(taxi, `1,0,${NINE / 1000},7,1,0,0,0,1`)).toMatch(/is not a date/);
  expect(live(taxi, '1,0,1970-01-20 10:16:32,7,1,0,0,0,1').borough).toBe('Queens');
});

test("a trip may have the TLC's column names", () => {
  const names = { time: NINE, passenger_count: 3, PULocationID: 7, DOLocationID: '4', total_amount: 9.5 };
  expect(live(taxi, { kind: 'START', ...names })).toMatchObject({
    borough: 'Queens',
    event: { passengers: 3, totalCents: null },
  });
  expect(live(taxi, { kind: 'END', ...names, tpep_pickup_datetime: '2015-01-15 09:50:00' })).toMatchObject({
    borough: 'Manhattan',
    event: { pickupZoneId: 7, totalCents: 950, pickupTime: NINE - 6e5 },
  });
});

test('a trip whose place may be in a field that is not known is rejected, naming the field', () => {
  expect(live(taxi, { kind: 'START', time: NINE, area: 7 })).toMatch(/^missing-value: .*zoneId.*"area"/);
  expect(live(taxi, { kind: 'START', time: NINE }).borough).toBe('Unknown');
  expect(live(taxi, { kind: 'START', time: NINE, zoneId: null, base: 'B1' }).borough).toBe('Unknown');
  expect(live(taxi, { kind: 'START', time: NINE, zone_id: 7, area: 7 }).borough).toBe('Queens');
});

test("a flight may have BTS's column names, but the schema's own win", () => {
  const names = { OP_CARRIER: 'ZZ', FL_NUM: 7, TAIL_NUM: 'n1', TAXI_OUT: 12, DISTANCE: 1, distanceMiles: 867 };
  expect(live(flights, { ...DEPARTURE, ...names }).event).toMatchObject({
    flight: 'ZZ7',
    tailNumber: 'N1',
    taxiOutMin: 12,
    distanceMiles: 867,
  });
});

test('an odd detail is null and counted, where any other odd value is a rejection', () => {
  const odd = live(flights, { ...DEPARTURE, taxiOutMin: 'soon', DISTANCE: 'far' });
  expect(odd).toMatchObject({ oddValues: 2, event: { taxiOutMin: null, distanceMiles: null } });
  expect(live(taxi, '1,1,2015-01-15 10:00:00,7,1,far,1,9.5,1')).toMatchObject({
    oddValues: 1,
    event: { totalCents: 950 },
  });
  expect(live(flights, { ...DEPARTURE, tailNumber: 5 })).toMatch(/^bad-value: tailNumber/);
});

test('airports may be given by ICAO code', () => {
  const line = 'ZZ,7,N1,KORD,PANC,2015-01-15 09:00,4,60,2015-01-15 12:00,2015-01-15 09:03,,,,,0,0,,,,,,,,,D';
  for (const message of [line, { ...DEPARTURE, origin: 'KORD', destination: 'PANC' }])
    expect(live(flights, message)).toMatchObject({
      origin: { code: 'ORD' },
      destination: { code: 'ANC', state: 'AK' },
    });
  expect(live(flights, { ...DEPARTURE, origin: 'EGLL' })).toMatch(/^unknown-airport/);
});

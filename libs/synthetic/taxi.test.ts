import { describe, expect, test } from 'vitest';
import { HOUR_MS } from '../streams/time.ts';
import { countBy, dayOf, rowsOf } from './testing/rows.ts';

const zones = new Map(rowsOf('zones').map((zone) => [zone.LocationID, zone]));
const hourOf = (localTime) => Math.floor(Date.parse(`${localTime}Z`) / HOUR_MS);

describe.each([1, 2, 3])('a demo with seed %i', (seed) => {
  const trips = rowsOf('taxi', { seed });

  test('has a few windows of four hours in which 1,000 more people leave a borough than arrive', () => {
    const balances = new Map();
    const add = (zoneId, time, people) => {
      for (let back = 0; back < 4; back++) {
        const key = `${zones.get(zoneId).Borough} ${hourOf(time) - back}`;
        balances.set(key, (balances.get(key) ?? 0) + people);
      }
    };
    for (const trip of trips) {
      add(trip.PULocationID, trip.tpep_pickup_datetime, Number(trip.passenger_count));
      add(trip.DOLocationID, trip.tpep_dropoff_datetime, -trip.passenger_count);
    }
    const anomalies = [...balances.values()].filter((people) => people >= 1000);
    expect(anomalies.length).toBeGreaterThanOrEqual(3);
    expect(anomalies.length).toBeLessThan(20);
  });

  test('picks up at the airport in the six terminal cells only', () => {
    const cellOf = (trip) =>
      Math.floor((Number(trip.pickup_longitude) + 74.05) / 0.0014) +
      250 * Math.floor((41 - trip.pickup_latitude) / 0.00125);
    const atAirport = trips.filter((trip) => zones.get(trip.PULocationID).Zone === 'Synthetic Queens airport');
    expect([...countBy(atAirport, cellOf).keys()].sort()).toEqual([70190, 70686, 70945, 71191, 71436, 71688]);
  });

  test('is busier in the evening than at night', () => {
    const byHour = countBy(trips, (trip) => hourOf(trip.tpep_pickup_datetime) % 24);
    expect(byHour.get(19)).toBeGreaterThan(4 * byHour.get(4));
  });
});

test('no trip starts or ends in the hour that the clocks skip', () => {
  const trips = rowsOf('taxi', { firstDay: dayOf('2025-03-09'), days: 1 });
  const hours = countBy(trips, (trip) => [hourOf(trip.tpep_pickup_datetime), hourOf(trip.tpep_dropoff_datetime)]);
  expect(['01', '02', '03'].map((hour) => hours.has(hourOf(`2025-03-09 ${hour}:00`)))).toEqual([true, false, true]);
});

test('no zone has an id that the TLC uses', () => {
  expect(Math.min(...zones.keys())).toBeGreaterThan(265);
});

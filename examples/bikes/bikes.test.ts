// node --import taxiway/register --test bikes.test.ts
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TestDriver } from 'taxiway/testing';
import bikes from './bikes.ts';

const references = [{ table: 'stations', key: '1', fields: { name: 'Lake Shore' } }];

test('fares add up exactly, even across a crash', () => {
  const driver = new TestDriver(bikes, { references });
  driver.send('r1,1,2024-06-03 08:00,0.10');
  driver.crash();
  driver.send('r2,1,2024-06-04 08:00,0.20');
  driver.end();
  assert.deepEqual(driver.rows('station_fares'), [
    { station: 'Lake Shore', fares: 0.3, mean_fare: 0.15, highest_fare: 0.2 },
  ]);
});

test('a draining station is reported once its half hour is over', () => {
  const driver = new TestDriver(bikes, { references, settings: { 'bike-drain': 2 } });
  driver.send(
    { kind: 'TAKEN', time: '2024-06-03T13:01Z', station: '1' },
    { kind: 'TAKEN', time: '2024-06-03T13:29Z', station: '1' },
  );
  driver.advanceTo('2024-06-03T13:29Z');
  assert.deepEqual(driver.rows('station_anomalies'), []);
  driver.crash();
  driver.advanceTo('2024-06-03T13:30Z');
  const found = driver.rows('station_anomalies').map(({ window_start, lost }) => [window_start, lost]);
  assert.deepEqual(found, [['2024-06-03T13:00:00Z', 2]]);
});

test('a ride from an unknown station is rejected', () => {
  const driver = new TestDriver(bikes, { references });
  driver.send('r1,99,2024-06-03 08:00');
  assert.deepEqual(driver.rows('station_daily'), []);
  assert.equal(driver.rejected()[0]?.reason, 'unknown-station');
});

import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { file, newStack, shuttles } from '../history/testing/small-stack.ts';
import { flights } from '../pipelines/flights/pipeline.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { pipelinesWith } from '../sql/testing/kept-tables.ts';
import { addJobs, aggregate, detector, HOUR_MS, hopping } from '../streams/index.ts';
import { withPlugin } from '../topology/with-plugin.ts';
import { ask, explained, rowsOf } from './testing/ask.ts';

const places = (events) => events.map(({ file, line }) => `${basename(file)}:${line}`);

test("a cascade's legs come from the files that have them", async () => {
  const stack = newStack();
  for (const name of ['june.csv', 'may.csv', 'may-corrected.csv']) await stack.produce([name]);
  const legs = await explained(stack, 'flight_cascades', { tail_number: 'N7ZZ' }, { as: 'flights' });
  expect(places(legs)).toEqual(['may-corrected.csv:2', 'may-corrected.csv:3', 'june.csv:2']);
  expect(legs.map((leg) => [leg.departure_delay_min, leg.arrival_delay_min]).join(' ')).toBe('40,40 40,45 40,40');
  expect(await explained(stack, 'cascade_airports', { airport: 'LGA' }, { as: 'flights' })).not.toEqual([]);
});

test('each crowding rule gives the flights that it counted', async () => {
  const stack = newStack({ TAXIWAY_FLIGHT_PLANES: '2' });
  await stack.produce(['day.csv']);
  for (const rule of ['forecast', 'surge']) {
    const finding = stack.rows('flight_anomalies').filter((row) => row.rule === rule)[3];
    expect(await explained(stack, 'flight_anomalies', finding, { as: 'flights' })).toHaveLength(finding.arriving);
  }
});

test("a spell's flights, a page at a time", async () => {
  const stack = newStack();
  const cancelled = shuttles('2016-03-02', 30).map((row, at) => (at % 10 ? row.replace(/0$/, '1') : row));
  stack.write('storm.csv', file(...cancelled, ...shuttles('2016-03-03', 30)));
  await stack.produce(['storm.csv']);
  const [spell] = stack.rows('flight_disruptions');
  const all = await explained(stack, 'flight_disruptions', { airport: 'JFK' });
  expect(all).toHaveLength(spell.flights);
  const only = [{ column: 'kind', comparison: '=', value: 'CANCELLATION' }];
  const work = async (page) => [page.total, places(await rowsOf(page))];
  const options = { only, sort: { column: 'line', isDescending: true }, offset: 1, limit: 2, work };
  expect(await explained(stack, 'flight_disruptions', { airport: 'JFK' }, options)).toEqual([
    spell.cancelled,
    places(all.filter(({ kind }) => kind === 'CANCELLATION').reverse()).slice(1, 3),
  ]);
});

test("a view's row has the events of the rows that it is made of", async () => {
  const stack = newStack();
  await stack.produce(['may.csv', 'june.csv', 'day.csv']);
  expect(places(await explained(stack, 'on_time_monthly', { month: '2016-05' }, { as: 'flights' }))).toEqual([
    'may.csv:2',
    'may.csv:3',
  ]);
  expect(await explained(stack, 'flights_by_state_month', { state: 'MA' })).toHaveLength(41);
  expect(await explained(stack, 'on_time_monthly', { month: '2016-04' })).toEqual([]);
  await expect(explained(stack, 'on_time_monthly', {}, { maxDays: 1 })).rejects.toThrow('and the most is 1');
  await expect(explained(stack, 'on_time_monthly', {}, { as: 'trips' })).rejects.toThrow('flight_events or flights');
});

test('it says when the events do not add up to the row', async () => {
  const stack = newStack();
  await stack.produce(['day.csv']);
  const change = (rows) => rows.map((row) => ({ ...row, departures: row.departures + 1 }));
  await explained(stack, 'flight_state_daily', { state: 'NY' }, { change });
  expect(stack.takeSaid()).toContain('departures is 41 in flight_state_daily, and 40 by these events');
});

test("a plug-in's hopping window, and a detector that says nothing of its evidence", async () => {
  const where = ({ event }) => event.kind === 'DEPARTURE';
  const key = { airport: ({ origin }) => origin.code };
  const measures = { departures: 'count' };
  const hourly = aggregate({ name: 'hops', doc: '', where, key: { ...key, start: hopping(60, 30) }, measures });
  const busy = detector({
    name: 'busy',
    doc: '',
    where,
    key,
    periodMs: HOUR_MS,
    periods: 1,
    measures,
    when: () => true,
  });
  const stack = newStack({}, withPlugin(PIPELINES, addJobs(flights, hourly, { ...busy, evidenceOf: undefined })));
  await stack.produce(['may.csv', 'day.csv']);
  const start = Date.parse('2016-03-02T11:30Z');
  const lines = (events) => events.map(({ line }) => line);
  expect(lines(await explained(stack, 'hops', { airport: 'JFK', start }))).toEqual([5, 6, 7, 8, 9, 10]);
  const behind = await explained(stack, 'busy', { airport: 'JFK', window_start: start + HOUR_MS / 2 });
  expect(lines(behind)).toEqual(expect.arrayContaining([8, 9, 10, 11, 12, 13]));
  expect(behind.length).toBeLessThan(20);
});

test('a row of a table that was made from SQL', async () => {
  const late = `SELECT origin, count(*) AS flights, avg(delay_min) AS delay, sum(delay_min) / 60 AS hours
    FROM flight_events WHERE kind = 'ARRIVAL' GROUP BY ALL`;
  const rides = 'SELECT pickup_day, count(*) AS trips FROM trips GROUP BY ALL';
  const stack = newStack({}, await pipelinesWith({ late, rides }));
  await stack.produce(['may.csv', 'day.csv']);
  stack.takeSaid();
  expect(places(await explained(stack, 'late', { origin: 'LGA' }))).toEqual(['may.csv:3']);
  expect(stack.takeSaid()).toBe('');
  expect(await explained(stack, 'rides', {}, { work: async ({ relation }) => relation })).toBe('trips');
  await ask(stack, 'FROM flights');
  expect(readdirSync(stack.path('cache'))).not.toEqual([]);
});

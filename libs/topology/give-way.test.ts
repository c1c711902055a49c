import { expect, test } from 'vitest';
import { PIPELINES } from '../pipelines/index.ts';
import { flights, taxi } from '../pipelines/public.ts';
import { addJobs, aggregate, detector, HOUR_MS, hours } from '../streams/index.ts';
import { relationsOf } from './schema.ts';
import { withPlugin } from './with-plugin.ts';

const own = (name) => aggregate({ name, doc: 'Own.', key: { hour: hours }, measures: { events: 'count' } });
const builtIn = (pipelines) => relationsOf(pipelines).filter(({ doc }) => doc !== 'Own.');
const lostWith = (pipelines) =>
  builtIn(PIPELINES)
    .map(({ name }) => name)
    .filter((name) => !builtIn(pipelines).some((kept) => kept.name === name));

test.each([
  ['taxi-flows', ['taxi_flows']],
  ['Taxi_Zone_Daily', ['taxi_zone_daily']],
  ['on-time-by-route', ['on_time_by_route', 'on_time_monthly_by_destination']],
  ['on-time-monthly', ['on_time_monthly']],
  ['flight-disruptions', ['flight_disruptions']],
  ['airline-daily', []],
])('a plug-in keeps the name %s', (name, lost) => {
  const job = own(name);
  const pipelines = withPlugin(PIPELINES, addJobs(flights, job));
  expect(pipelines.flatMap(({ jobs }) => jobs)).toContain(job);
  expect(lostWith(pipelines)).toEqual(lost);
  expect(() => withPlugin(pipelines, addJobs(taxi, own(name)))).toThrow(`Two jobs have the name ${name}`);
});

test("a plug-in keeps a flag that is also a younger detector's", () => {
  const parameters = [{ name: 'unusual-trips', help: '', default: '5', kind: { max: 9 } }];
  const rule = { key: {}, periodMs: HOUR_MS, periods: 1, measures: { events: 'count' }, when: () => true };
  const job = detector({ name: 'own', doc: 'Own.', parameters, ...rule });
  expect(lostWith(withPlugin(PIPELINES, addJobs(taxi, job)))).toContain('taxi_unusual');
});

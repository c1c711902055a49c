import { expect, test } from 'vitest';
import { file } from '../history/testing/small-stack.ts';
import { DAY_MS, HOUR_MS } from '../streams/time.ts';
import { Random } from '../synthetic/random.ts';
import { flightId } from './flights/flight-id.ts';
import { flights, taxi } from './public.ts';
import { eventsOf, stackWith } from './testing/spell-stacks.ts';

/** For each table, its rows, each with the events that its detector names. */
async function explained(pipeline, content, env) {
  const stack = stackWith(env);
  stack.write('input.csv', content);
  const rowsOf = await stack.run(['input.csv']);
  const lookup = pipeline.source.lookup([]);
  const events = (await eventsOf(content, pipeline.name)).reverse().map((event) => pipeline.enrich(event, lookup));
  return (name) => {
    expect(rowsOf(name).length, name).toBeGreaterThan(0);
    return rowsOf(name).map((row) => {
      const all = pipeline.jobs.flatMap((job) => {
        const table = job.tables?.find((one) => one.name === name);
        return (table && job.evidenceOf(table, row, stack.settings.parameters)) ?? [];
      });
      expect(all).toHaveLength(1);
      const [{ fromMs, toMs, includes, narrow = (some) => some }] = all;
      return [row, narrow(events.filter((event) => event.time >= fromMs && event.time < toMs && includes(event)))];
    });
  };
}

test('the events behind a finding on flights add up to it', async () => {
  const random = new Random(21);
  const hhmm = (minutes) => 100 * Math.floor(minutes / 60) + (minutes % 60);
  const rows = Array.from({ length: 240 }, (_, number) => {
    const [aircraft, leg] = [Math.floor(number / 6), number % 6];
    const [leaves, delay] = [300 + 180 * leg + 5 * random.integer(0, 6), random.pick([0, 20, 70, 70])];
    const route = (aircraft + leg) % 2 === 0 ? 'JFK,BOS' : 'BOS,JFK';
    const arrival = `${hhmm(leaves + 80)},${random.chance(0.05) ? '' : delay}`;
    return `2016-01-10,ZZ,${number},N${aircraft}ZZ,${route},${hhmm(leaves)},${delay},${arrival},${+random.chance(0.2)}`;
  });
  const env = { TAXIWAY_FLIGHT_PLANES: '3', TAXIWAY_DISRUPTION_FLIGHTS: '5' };
  const findingsIn = await explained(flights, file(...rows), env);
  const anomalies = findingsIn('flight_anomalies');
  expect(new Set(anomalies.map(([{ rule }]) => rule)).size).toBe(2);
  for (const [row, events] of anomalies) expect(new Set(events.map(flightId)).size).toBe(row.arriving);
  for (const [row, events] of findingsIn('flight_disruptions')) expect(events).toHaveLength(row.flights);
  for (const [row, legs] of findingsIn('flight_cascades'))
    expect(legs.map(({ delayMin }) => delayMin).join(' ')).toBe(row.delays_min);
  for (const [row, legs] of findingsIn('cascade_stops'))
    expect([legs.length, legs[0].destination.code, legs[1].origin.code]).toEqual([2, row.airport, row.airport]);
});

test('the events behind a finding on taxis add up to it', async () => {
  const lines = ['tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID'];
  for (const week of [0, 1, 2, 3]) {
    for (let minute = 0; minute < 180; minute += week === 3 && minute >= 60 && minute < 120 ? 4 : 10) {
      const at = (ms) =>
        new Date(Date.UTC(2024, 5, 3) + 7 * week * DAY_MS + minute * 60_000 + ms).toISOString().slice(0, 19);
      lines.push(`${at(0)},${at(HOUR_MS / 2)},2,7,4`);
    }
  }
  const findingsIn = await explained(taxi, lines.join('\n'), { TAXIWAY_TAXI_PEOPLE: '20', TAXIWAY_UNUSUAL_TRIPS: '5' });
  for (const [row, events] of findingsIn('taxi_unusual')) expect(events).toHaveLength(row.departures);
  for (const [row, events] of findingsIn('taxi_anomalies'))
    expect(2 * events.length).toBe(row.passengers_departed + row.passengers_arrived);
});

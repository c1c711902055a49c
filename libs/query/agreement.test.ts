/** Each built-in aggregate is held against a SELECT that was written from its description. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryStack } from '../history/testing/memory-stack.ts';
import { cuts, flightFiles, flightWorlds, tripFiles, tripWorlds } from '../history/testing/synthetic-files.ts';
import { PIPELINES } from '../pipelines/index.ts';
import { quotedText } from './duckdb.ts';
import { ask, explained } from './testing/ask.ts';

const [LEFT, LANDED, CANCELLED] = ['DEPARTURE', 'ARRIVAL', 'CANCELLATION'].map((kind) => `kind = '${kind}'`);
const CAUSES = ['carrier', 'weather', 'nas', 'security', 'late_aircraft'].map((cause) => `${cause}_delay_min`);

const SELECTS = {
  flight_state_daily: `SELECT if(${LANDED}, destination_state, origin_state) AS state, day,
    count(*) FILTER (${LEFT}) AS departures, sum(if(${LEFT}, greatest(delay_min, 0), 0)) AS departure_delay_min,
    count(*) FILTER (${LANDED}) AS arrivals, sum(if(${LANDED}, greatest(delay_min, 0), 0)) AS arrival_delay_min,
    count(*) FILTER (${CANCELLED}) AS cancellations FROM flight_events`,
  flight_delay_daily: `SELECT day, isodow(flight_date) AS weekday,
    CASE WHEN planes.year_built IS NULL THEN 'unknown' WHEN year(flight_date) - planes.year_built <= 10 THEN 'new'
      WHEN year(flight_date) - planes.year_built <= 20 THEN 'standard' ELSE 'old' END AS plane_age,
    count(*) AS flights, sum(delay_min - departure_delay_min) AS elapsed_delay_min, sum(delay_min) AS arrival_delay_min
    FROM flight_events LEFT JOIN planes USING (tail_number) WHERE ${LANDED}`,
  on_time_by_airline: `SELECT airline, flight_date AS day, count(*) AS flights,
    count(*) FILTER (arrival_delay_min < 15) AS on_time, count(*) FILTER (arrival_delay_min >= 15) AS late,
    count(*) FILTER (cancelled) AS cancelled, count(*) FILTER (diverted) AS diverted,
    ${CAUSES.map((cause) => `sum(${cause}) AS ${cause}`)} FROM flights`,
  on_time_by_origin: `SELECT origin AS airport, flight_date AS day, count(*) AS flights,
    count(*) FILTER (departure_delay_min < 15) AS left_on_time, count(*) FILTER (cancelled) AS cancelled,
    quantile_disc(taxi_out_min, 0.5) AS median_taxi_out_min, quantile_disc(taxi_out_min, 0.9) AS p90_taxi_out_min,
    count(DISTINCT tail_number) FILTER (NOT cancelled) AS aircraft FROM flights`,
  on_time_by_route: `SELECT origin, destination, airline, strftime(flight_date, '%Y-%m') AS month, count(*) AS flights,
    count(*) FILTER (arrival_delay_min < 15) AS on_time, count(*) FILTER (cancelled) AS cancelled,
    quantile_disc(arrival_delay_min, 0.5) AS median_delay_min, quantile_disc(arrival_delay_min, 0.9) AS p90_delay_min
    FROM flights`,
  taxi_borough_daily: `SELECT borough, day, count(*) FILTER (kind = 'START') AS departures,
    count(*) FILTER (kind = 'END') AS arrivals, sum(if(kind = 'START', passengers, 0)) AS passengers_departed,
    sum(if(kind = 'END', passengers, 0)) AS passengers_arrived FROM taxi_events`,
  jfk_terminal_hourly: `SELECT date_trunc('hour', time) AS hour_start, terminal,
    hour(timezone('America/New_York', time)) AS local_hour, count(*) AS visits
    FROM (SELECT time, list_position([71436, 71688, 71191, 70945, 70190, 70686],
      floor((longitude + 74.05) / 0.0014) + 250 * floor((41.0 - latitude) / 0.00125)) AS terminal FROM taxi_events)
    WHERE terminal > 0`,
  taxi_zone_daily: `SELECT pickup_borough AS borough, coalesce(pickup_zone, 0) AS zone, pickup_day AS day,
    count(*) AS trips, sum(miles) AS miles, sum(fare) AS fare, sum(tip) AS tip, sum(total) AS total,
    quantile_disc(minutes, 0.5) AS median_minutes FROM trips`,
  taxi_flows: `SELECT pickup_borough AS from_borough, dropoff_borough AS to_borough, pickup_day AS day,
    count(*) AS trips, sum(passengers) AS passengers FROM trips`,
  word_counts_daily: `SELECT word, time::DATE AS day, count(*) AS count
    FROM (SELECT time, unnest(regexp_extract_all(lower(text), '[a-z]+')) AS word FROM word_events)`,
};

const aggregatesOf = (name) =>
  PIPELINES.find((pipeline) => pipeline.name === name).jobs.filter(({ kind }) => kind === 'aggregate');

/** Adds columns whose cells follow from the line. Every seventh is empty. */
function withColumns(text, columns) {
  const [header, ...lines] = text.trimEnd().split('\n');
  const cellsOf = (line) => {
    const number = [...line].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0);
    return Object.values(columns).map((cellOf, at) => ((number + at) % 7 === 0 ? '' : cellOf(number + at)));
  };
  return [[header, ...Object.keys(columns)], ...lines.map((line) => [line, ...cellsOf(line)]), ''].join('\n');
}

const numbered = (names, cellOf) => Object.fromEntries(names.map((name) => [name, cellOf]));
const FLIGHT_DETAILS = numbered(['TAXI_OUT', ...CAUSES.map((name) => name.replace('_min', ''))], (n) => n % 40);
const TRIP_DETAILS = numbered(['trip_distance', 'fare_amount', 'tip_amount', 'total_amount'], (n) => (n - 500) / 100);

/** The zone ids become points at JFK's terminals 1 and 2, and in Manhattan. */
function atTerminals(text) {
  const points = { 4: '-73.7889,40.6431', 7: '-73.7861,40.6419', 3: '-73.99,40.75' };
  const names = 'pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude';
  return text
    .replace('PULocationID,DOLocationID', names)
    .replace(/(\d),(\d)$/gm, (_, from, to) => `${points[from]},${points[to]}`);
}

async function expectAgreement(stack, pipeline, pick) {
  for (const { table } of aggregatesOf(pipeline)) {
    const select = `${SELECTS[table.name]} GROUP BY ALL ORDER BY ALL`;
    const rows = stack.rows(table.name).map(({ is_final, ...row }) => row);
    expect(rows, table.name).not.toEqual([]);
    expect(await ask(stack, select), table.name).toEqual(rows);

    const row = rows[pick % rows.length];
    const key = Object.fromEntries(Object.keys(table.key).map((name) => [name, row[name]]));
    const as = /FROM (flights|trips|\w+_events)/.exec(select)[1];
    const path = stack.path('behind.parquet');
    await explained(stack, table.name, key, { as, work: (events) => events.saveAsParquet(path) });
    expect(await ask(stack, `WITH ${as} AS (FROM ${quotedText(path)}) ${select}`), table.name).toEqual([row]);
  }
  expect(stack.said.filter((line) => /by these events|left out, the first/.test(line))).toEqual([]);
}

const RUNS = { seed: 19, numRuns: 2, endOnFailure: true };
const someCuts = fc.array(cuts, { minLength: 2, maxLength: 3 });

test('the flight tables equal their SELECTs, and a row is the sum of its events', async () => {
  const property = fc.asyncProperty(flightWorlds, someCuts, fc.nat(), async (world, all, pick) => {
    using stack = new MemoryStack({ TAXIWAY_PARTITIONS: '1' });
    stack.write('planes.csv', 'tailnum,year\nN1ZZ,2010\nN2ZZ,1999\nN3ZZ,1980\n');
    for (const [index, cut] of all.entries()) {
      stack.write(`${index}.csv`, withColumns(flightFiles.textOf(flightFiles.rowsOf(world, cut)), FLIGHT_DETAILS));
      await stack.produce([`${index}.csv`], { references: { planes: 'planes.csv' } });
      // What this leaves in the cache must not outlive the next file.
      if (index === 0) await ask(stack, `${SELECTS.on_time_by_airline} GROUP BY ALL`);
    }
    await expectAgreement(stack, 'flights', pick);
  });
  await fc.assert(property, RUNS);
});

test('so do the taxi tables', async () => {
  const property = fc.asyncProperty(tripWorlds, someCuts, fc.nat(), async (world, all, pick) => {
    using stack = new MemoryStack({ TAXIWAY_PARTITIONS: '1' });
    const texts = all.map((cut) => tripFiles.textOf(tripFiles.rowsOf(world, cut)));
    for (const [index, text] of [...texts, atTerminals(tripFiles.textOf(world))].entries()) {
      stack.write(`${index}.csv`, withColumns(text, TRIP_DETAILS));
      await stack.produce([`${index}.csv`]);
    }
    await expectAgreement(stack, 'taxi', pick);
  });
  await fc.assert(property, RUNS);
});

test('and the words', async () => {
  using stack = new MemoryStack({ TAXIWAY_PARTITIONS: '1' });
  stack.write('text.txt', 'Gate, gate\nrunway\nGate\n');
  await stack.produce(['text.txt'], { pipeline: 'words' });
  await expectAgreement(stack, 'words', 0);
});

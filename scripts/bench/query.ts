/** `taxiway query` on history, against DuckDB on the files themselves. */

import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { quotedText } from '../../libs/query/duckdb.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import type { Figures } from './engines.ts';
import { storedBytes, type Year } from './history.ts';
import { benchmarkFiles, type Files, produce } from './input.ts';
import { MeasuredProcess } from './measured-process.ts';
import { Sandbox } from './sandbox.ts';
import { percentile } from './statistics.ts';

const ROUNDS = 3;
const SAMPLE_MS = 50;

/** How each airline did. */
function byAirline(flights: string): string {
  return `SELECT airline, count(*), count(*) FILTER (arrival_delay_min < 15), sum(arrival_delay_min)
    FROM ${flights} GROUP BY ALL ORDER BY ALL`;
}

/** It puts every flight of the year in order, within its aircraft's. */
const DELAY_PASSED_ON = `SELECT airline, corr(earlier, departure_delay_min), median(taxi_out_min), count(DISTINCT origin)
  FROM (SELECT *, lag(arrival_delay_min) OVER (PARTITION BY tail_number ORDER BY departure) AS earlier FROM flights)
  GROUP BY ALL`;

function flightsIn({ paths, isReal }: Files): string {
  const columns = isReal
    ? 'UniqueCarrier AS airline, ArrDelay AS arrival_delay_min'
    : 'OP_UNIQUE_CARRIER AS airline, ARR_DELAY AS arrival_delay_min';
  return `(SELECT ${columns} FROM read_csv([${paths.map(quotedText)}], nullstr = ['NA', '']))`;
}

interface Timed {
  readonly seconds: number;
  readonly peakRssMb: number;
  readonly lines: readonly string[];
}

/** From the start of the process to its end. */
async function timed(start: () => MeasuredProcess): Promise<Timed> {
  const startedAt = Date.now();
  const child = start();
  const sampler = setInterval(() => child.usage(), SAMPLE_MS);
  await child.finished().finally(() => clearInterval(sampler));
  const seconds = (Date.now() - startedAt) / 1000;
  return { seconds, peakRssMb: child.usage().peakRssMb, lines: child.standardOutput.trim().split(/\r?\n/) };
}

function ask({ env }: Sandbox, cache: string, select: string): Promise<Timed> {
  const args = ['query', select, '--format', 'csv'];
  return timed(() => MeasuredProcess.taxiway('query', args, { ...env, TAXIWAY_QUERY_CACHE: cache }));
}

/** No service runs: a query needs only history. */
export async function queries(servers: Environment, folder: string): Promise<Figures> {
  const files = await benchmarkFiles(folder, 1);
  return Sandbox.use(servers, {}, async (sandbox) => {
    const { events } = await produce(sandbox, ...files.paths);
    const args = [join(packageRoot(), 'scripts', 'bench', 'duckdb-query.mjs'), byAirline(flightsIn(files))];
    const rounds: Record<'duckdb' | 'first' | 'repeated', Timed>[] = [];
    while (rounds.length < ROUNDS) {
      const cache = newCache(folder);
      const duckdb = await timed(() => new MeasuredProcess('duckdb', process.execPath, args, servers));
      const first = await ask(sandbox, cache, byAirline('flights'));
      const repeated = await ask(sandbox, cache, byAirline('flights'));
      if ([first, repeated].some(({ lines }) => lines.slice(1).join() !== duckdb.lines.join()))
        throw new OperationError(`The query and DuckDB disagree:\n${[...first.lines, ...duckdb.lines].join('\n')}`);
      rounds.push({ duckdb, first, repeated });
    }
    const median = (of: (round: (typeof rounds)[number]) => number): number => percentile(rounds.map(of), 0.5);
    return {
      'query.duckdbSeconds': median(({ duckdb }) => duckdb.seconds),
      'query.firstSeconds': median(({ first }) => first.seconds),
      'query.repeatedSeconds': median(({ repeated }) => repeated.seconds),
      'query.firstRatio': median(({ first, duckdb }) => first.seconds / duckdb.seconds),
      'query.repeatedRatio': median(({ repeated, duckdb }) => repeated.seconds / duckdb.seconds),
      'query.historyBytesPerEvent': (await sandbox.onKafka(storedBytes)) / events,
    };
  });
}

export async function queryOfYear({ sandbox, loaded }: Year, folder: string): Promise<Figures> {
  const { seconds, peakRssMb } = await ask(sandbox, newCache(folder), DELAY_PASSED_ON);
  return { 'query.yearFlights': loaded.flights, 'query.yearSeconds': seconds, 'query.yearRssMb': peakRssMb };
}

function newCache(folder: string): string {
  return mkdtempSync(join(folder, 'query-cache-'));
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { AIRPORT_LINES } from '../../libs/pipelines/flights/input/airports.generated.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { MeasuredProcess } from './measured-process.ts';
import { Sandbox } from './sandbox.ts';

/** As many as the first quarter of 2008 has. */
export const QUARTER_DAYS = 91;
export const FLIGHTS_PER_DAY = 19_700;

const REAL_YEAR = 2008;
/** They have its 29 February, and are past, as events from the future are rejected. */
const OTHER_LEAP_YEARS = [2012, 2016, 2020, 2024, 2004, 2000, 1996, 1992, 1988];
export const MAX_QUARTERS = 1 + OTHER_LEAP_YEARS.length;

export interface Files {
  readonly label: string;
  readonly isReal: boolean;
  readonly paths: readonly string[];
}

export interface LoadedTopic {
  readonly input: Sandbox;
  readonly events: number;
}

export interface Loaded {
  readonly flights: number;
  readonly events: number;
  readonly seconds: number;
  readonly producerRssMb: number;
}

export async function generatedFlights(
  folder: string,
  days: number,
  from = '2008-01-01',
  perDay = FLIGHTS_PER_DAY,
): Promise<string> {
  const path = join(folder, `synthetic-${days}-days-of-${perDay}-from-${from}.csv.gz`);
  if (existsSync(path)) return path;
  const args = ['generate', 'flights', '--from', from, '--days', `${days}`, '--per-day', `${perDay}`, '--out', path];
  await MeasuredProcess.taxiway('generate', args, process.env).finished();
  return path;
}

/** A file for each month of 2008. */
export function generatedMonths(folder: string, perDay: number): Promise<string[]> {
  return Promise.all(
    Array.from({ length: 12 }, (_, month) => {
      const from = new Date(Date.UTC(REAL_YEAR, month, 1)).toISOString().slice(0, 10);
      return generatedFlights(folder, new Date(Date.UTC(REAL_YEAR, month + 1, 0)).getUTCDate(), from, perDay);
    }),
  );
}

/** So many quarters' worth of flights, for one feed. */
export async function benchmarkFiles(folder: string, quarters: number): Promise<Files> {
  const real = process.env.TAXIWAY_REAL_DATA;
  if (!real) {
    const days = quarters * QUARTER_DAYS;
    return { label: `${days} days of synthetic flights`, isReal: false, paths: [await generatedFlights(folder, days)] };
  }
  const months = ['01', '02', '03'].map((month) => join(real, 'data', 'flights', `${REAL_YEAR}-${month}.csv.gz`));
  const otherYears = OTHER_LEAP_YEARS.slice(0, quarters - 1).sort();
  const copies = otherYears.flatMap((year) => months.map((path) => copyIntoYear(path, year, folder)));
  const ofCopies = copies.length > 0 ? `, and copies of them moved to ${otherYears.join(', ')}` : '';
  return { label: `January to March ${REAL_YEAR}${ofCopies}`, isReal: true, paths: [...months, ...copies] };
}

/** The year is the first column. */
function copyIntoYear(path: string, year: number, folder: string): string {
  const copy = join(folder, `${basename(path, '.csv.gz')}-in-${year}.csv`);
  const text = gunzipSync(readFileSync(path)).toString('latin1');
  writeFileSync(copy, text.replaceAll(`\n${REAL_YEAR},`, `\n${year},`), 'latin1');
  return copy;
}

/** Timed from the start of the process to its end. */
export async function produce(sandbox: Sandbox, ...args: string[]): Promise<Loaded> {
  const startedAt = Date.now();
  const producer = sandbox.taxiway('produce', ...args);
  const [, flights = 0, events = 0] = (/Read ([\d,]+) rows: ([\d,]+) events/.exec(await producer.finished()) ?? []).map(
    (text) => Number(text.replaceAll(',', '')),
  );
  return { flights, events, seconds: (Date.now() - startedAt) / 1000, producerRssMb: producer.usage().peakRssMb };
}

/** Runs `work` while a topic holds the files as one feed. */
export function withLoadedTopic<T>(
  servers: Environment,
  { paths }: Files,
  work: (topic: LoadedTopic) => Promise<T>,
): Promise<T> {
  return Sandbox.use(servers, {}, async (input) => work({ input, events: (await produce(input, ...paths)).events }));
}

/** The built-in table, for the peers. */
export function writeAirports(folder: string): string {
  const rows = AIRPORT_LINES.trim()
    .split('\n')
    .map((line) => {
      const [code, state, zone, city, name] = line.split('|').map((field) => `"${field.replaceAll('"', '""')}"`);
      return [code, state, zone, name, city].join();
    });
  const path = join(folder, 'airports.csv');
  writeFileSync(path, ['iata,state,time_zone,name,city', ...rows, ''].join('\n'));
  return path;
}

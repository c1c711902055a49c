import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AIRPORT_LINES } from '../../libs/pipelines/flights/input/airports.generated.ts';
import { MeasuredProcess } from './measured-process.ts';
import type { Sandbox } from './sandbox.ts';

/** As many as the first quarter of 2008 has. */
export const QUARTER_DAYS = 91;
const FLIGHTS_PER_DAY = 19_700;

export interface Loaded {
  readonly flights: number;
  readonly events: number;
  readonly seconds: number;
  readonly producerRssMb: number;
}

export async function generatedFlights(folder: string, days: number, from = '2008-01-01'): Promise<string> {
  const path = join(folder, `synthetic-${days}-days-from-${from}.csv.gz`);
  const args = [
    'generate',
    'flights',
    '--from',
    from,
    '--days',
    `${days}`,
    '--per-day',
    `${FLIGHTS_PER_DAY}`,
    '--out',
    path,
  ];
  await MeasuredProcess.taxiway('generate', args, process.env).finished();
  return path;
}

export async function benchmarkFiles(folder: string): Promise<{ readonly label: string; readonly paths: string[] }> {
  const real = process.env.TAXIWAY_REAL_DATA;
  if (!real)
    return {
      label: `${QUARTER_DAYS} days of synthetic flights`,
      paths: [await generatedFlights(folder, QUARTER_DAYS)],
    };
  const paths = ['01', '02', '03'].map((month) => join(real, 'data', 'flights', `2008-${month}.csv.gz`));
  return { label: 'January to March 2008', paths };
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

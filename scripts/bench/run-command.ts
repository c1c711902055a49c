/** `taxiway run`, which needs no servers, and DuckDB as its yardstick. */

import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { type Agreement, ifRight } from './agreement.ts';
import { stateDailySql } from './duckdb-sql.ts';
import type { Figures } from './engines.ts';
import type { Files } from './input.ts';
import { cpuSecondsOfEndedChildren, MeasuredProcess } from './measured-process.ts';
import type { Release } from './releases.ts';

const OUTPUT = 'the output of run';
/** The key and the measures. After them come `revision` and `is_final`. */
const COMPARED_COLUMNS = 7;

export async function runWithTaxiway(
  env: Environment,
  release: Release,
  { paths }: Files,
  agreement: Agreement,
): Promise<Figures> {
  const args = ['run', ...paths, '--show', 'flight_state_daily', '--format', 'csv'];
  const { figures, lines } = await timed(() => MeasuredProcess.taxiway('run', args, env, release));
  const rows = lines.slice(1).map((line) => line.split(',', COMPARED_COLUMNS).join());
  return ifRight(figures, () => agreement.check(release.name, OUTPUT, rows));
}

export async function runWithDuckdb(
  env: Environment,
  files: Files,
  airportsCsv: string,
  agreement: Agreement,
): Promise<Figures> {
  const args = [join(packageRoot(), 'scripts', 'bench', 'duckdb-query.mjs'), stateDailySql(files, airportsCsv)];
  const { figures, lines } = await timed(() => new MeasuredProcess('duckdb', process.execPath, args, env));
  return ifRight(figures, () => agreement.check('duckdb', OUTPUT, lines));
}

async function timed(start: () => MeasuredProcess): Promise<{ figures: Figures; lines: string[] }> {
  const [startedAt, cpuBefore] = [Date.now(), cpuSecondsOfEndedChildren()];
  const child = start();
  await child.finished();
  return {
    figures: {
      'run.seconds': (Date.now() - startedAt) / 1000,
      'run.cpuSeconds': cpuSecondsOfEndedChildren() - cpuBefore,
    },
    lines: child.standardOutput.trim().split(/\r?\n/),
  };
}

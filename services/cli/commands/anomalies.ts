import type { Deployment } from '../../../libs/deployment/deployment.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import type { Filter } from '../../../libs/sinks/mysql/select.ts';
import { parseKey } from '../../../libs/sinks/result-key.ts';
import { byKey, columnsOf, keyOf, type Row, type Table } from '../../../libs/streams/table.ts';
import { schemaOf } from '../../../libs/topology/schema.ts';
import {
  type FindingOptions,
  followFindings,
  passesAll,
  type Request,
  readStanding,
  requestOf,
  sayWhatIsLeftOut,
  selectFindings,
} from '../findings.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, type OutputOptions, Printer, printRows, write } from '../output/printer.ts';
import { lookAtKafka } from '../servers.ts';

export function anomalyTablesOf(pipelines: readonly Pipeline[]): Table[] {
  return schemaOf(pipelines).tables.filter(({ name }) => name.endsWith('_anomalies'));
}

export function run({ options, env, pipelines }: Invocation<FindingOptions>): Promise<void> {
  const request = requestOf('anomaly', options, anomalyTablesOf(pipelines));
  return options.follow
    ? lookAtKafka(env, (deployment) => printAsTheyCome(deployment, request, options.format), Infinity)
    : lookAtKafka(env, (deployment) => printAll(deployment, request, options));
}

/** The findings that stand, in key order. */
export async function readAnomalies(deployment: Deployment, table: Table): Promise<Row[]> {
  return (await readStanding(deployment, table)).sort(byKey(table));
}

/** A finding's time is the first instant of its key. */
function isSince(sinceMs: number, { key }: Table, row: Row): boolean {
  const column = sinceMs > -Infinity && Object.keys(key).find((name) => key[name] === 'instant');
  return !column || (row[column] as number) >= sinceMs;
}

async function printAll(deployment: Deployment, request: Request, to: OutputOptions): Promise<void> {
  const { columns, sinceMs, limit = Infinity } = request;
  let passing = 0;
  const lists = (await selectFindings(deployment, request, (table, row) => isSince(sinceMs, table, row)))
    .map(({ table, rows }) => {
      const room = Math.max(limit - passing, 0);
      passing += rows.length;
      return { table, rows: rows.slice(0, room) };
    })
    .filter(({ rows }) => rows.length > 0);
  if (to.format !== 'table' || to.output !== undefined)
    await printRows(
      to,
      columns,
      lists.flatMap(({ rows }) => rows),
    );
  else {
    for (const [index, { table, rows }] of lists.entries()) {
      if (index > 0) await write('\n');
      await printRows(to, columnsOf(table), rows);
    }
  }
  sayWhatIsLeftOut(['anomaly', 'anomalies'], request, passing);
}

function printAsTheyCome(deployment: Deployment, request: Request, format: Format): Promise<void> {
  const shared = new Printer(format === 'json' ? 'json-lines' : format, { ...request.columns, withdrawn: 'boolean' });
  return followFindings(deployment, request, (table, topic, filters) => {
    const printer = format === 'table' ? new Printer(format, { withdrawn: 'boolean', ...columnsOf(table) }) : shared;
    const isShown = shownBy(table, filters);
    return {
      rowsOf: (records) =>
        records.flatMap(({ key, value }) => {
          const cells = value ?? parseKey(table, key);
          const row = cells && { ...cells, topic, withdrawn: value === null };
          return row && isSince(request.sinceMs, table, row) && isShown(row) ? [row] : [];
        }),
      print: (rows) => printer.print(rows),
    };
  });
}

/** A withdrawal has only its key. Where the filters ask for more, it is shown if its finding was. */
function shownBy(table: Table, filters: readonly Filter[]): (row: Row) => boolean {
  if (filters.every(({ column }) => !(column in table.values))) return (row) => passesAll(row, filters);
  const shown = new Set<string>();
  return (row) => {
    if (row.withdrawn) return shown.delete(keyOf(table, row));
    if (!passesAll(row, filters)) return false;
    shown.add(keyOf(table, row));
    return true;
  };
}

import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { readTopic } from '../../../libs/kafka/read-topic.ts';
import { SCHEMA } from '../../../libs/pipelines/index.ts';
import { together } from '../../../libs/service/abort.ts';
import { parseKey } from '../../../libs/sink/result-key.ts';
import { byKey, type Columns, columnsOf, keyOf, type Row, type Table } from '../../../libs/streams/table.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, Printer, printRows, write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { lookAtKafka } from '../servers.ts';

interface Options {
  readonly follow?: boolean;
  readonly format: Format;
}

export const ANOMALY_TABLES = SCHEMA.tables.filter(({ name }) => name.endsWith('_anomalies'));

/** CSV has one header, so it has the columns of every anomaly topic. */
const ALL_COLUMNS: Columns = Object.assign({ topic: 'text' }, ...ANOMALY_TABLES.map(columnsOf));

export function run({ options: { follow, format }, env }: Invocation<Options>): Promise<void> {
  return follow
    ? lookAtKafka(env, (deployment) => printAsTheyCome(deployment, format), Infinity)
    : lookAtKafka(env, (deployment) => printAll(deployment, format));
}

/** The findings that stand, in key order. */
export async function readAnomalies(deployment: Deployment, table: Table): Promise<Row[]> {
  const topic = deployment.topology.resultsOf(table);
  const rows = new Map<string | undefined, Row>();
  await readTopic(deployment, topic, 'stableEnd', {
    visit: (row, key) => (row ? rows.set(keyOf(table, row), { ...row, topic: topic.name }) : rows.delete(key)),
    unreadable: terminal.warn,
  });
  return [...rows.values()].sort(byKey(table));
}

async function printAll(deployment: Deployment, format: Format): Promise<void> {
  const lists = await Promise.all(
    ANOMALY_TABLES.map(async (table) => ({ table, rows: await readAnomalies(deployment, table) })),
  );
  const found = lists.filter(({ rows }) => rows.length > 0);
  if (found.length === 0) terminal.say('No anomalies so far.');
  if (format !== 'table')
    return printRows(
      format,
      ALL_COLUMNS,
      found.flatMap(({ rows }) => rows),
    );
  for (const [index, { table, rows }] of found.entries()) {
    if (index > 0) await write('\n');
    await printRows(format, columnsOf(table), rows);
  }
}

function printAsTheyCome(deployment: Deployment, format: Format): Promise<void> {
  const shared = new Printer(format === 'json' ? 'json-lines' : format, { ...ALL_COLUMNS, withdrawn: 'boolean' });
  const follow = (table: Table, signal: AbortSignal): Promise<void> => {
    const topic = deployment.topology.resultsOf(table);
    const printer = format === 'table' ? new Printer(format, { ...columnsOf(table), withdrawn: 'boolean' }) : shared;
    const rows: Row[] = [];
    const visit = (value: Row | null, key: string | undefined): void => {
      const row = value ?? parseKey(table, key);
      if (row) rows.push({ ...row, topic: topic.name, withdrawn: value === null });
    };
    return readTopic(
      deployment,
      topic,
      'never',
      { visit, unreadable: terminal.warn, drain: () => printer.print(rows.splice(0)) },
      signal,
    );
  };
  return together(
    undefined,
    ANOMALY_TABLES.map((table) => (signal) => follow(table, signal)),
  );
}

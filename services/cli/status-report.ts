/** What `status` prints, and its tables. */
import type { LatestHistory } from '../../libs/deployment/health/latest-history.ts';
import type { StreamStatus } from '../../libs/deployment/status.ts';
import type { Columns } from '../../libs/streams/table.ts';
import { printable } from './output/printable.ts';
import { type Format, type PrintedRow, printRows, write } from './output/printer.ts';

export interface Report extends Omit<StreamStatus, 'stages'> {
  readonly kafka: string | null;
  readonly schemaRegistry: string | null;
  readonly mysqlUrl: string | null;
  readonly cassandraUrl: string | null;
  readonly dashboard: string | null;
  readonly ingest: string | null;
  readonly servers: readonly PrintedRow[];
  readonly services: readonly PrintedRow[];
  readonly history: LatestHistory;
}

const FILE_COLUMNS: Columns = {
  pipeline: 'text',
  feed: 'text',
  first_day: 'text',
  last_day: 'text',
  events: 'integer',
  rejected: 'integer',
  path: 'text',
};

export function printReport(format: Format, report: Report): Promise<void> {
  if (format === 'json') return write(`${printable(JSON.stringify(report, null, 2), { keepLines: true })}\n`);
  return format === 'csv' ? printFlat(report) : printTables(report);
}

function addressesOf({ kafka, schemaRegistry, mysqlUrl, cassandraUrl, dashboard, ingest }: Report): PrintedRow[] {
  const hidden = (url: string | null): string | undefined => url?.replace(/:[^:@/]*@/, ':***@');
  const addresses = {
    kafka,
    'schema-registry': schemaRegistry,
    mysql: hidden(mysqlUrl),
    cassandra: hidden(cassandraUrl),
    dashboard,
    ingest,
  };
  return Object.entries(addresses).flatMap(([name, address]) => (address ? [{ name, address }] : []));
}

function sectionsOf(report: Report): [name: string, columns: Columns, rows: readonly PrintedRow[]][] {
  const processes = [...report.servers, ...report.services];
  const feeds = report.feeds.map(({ feed, label, heldBy, ...rest }) => ({
    ...rest,
    name: feed,
    files: label,
    held_by: heldBy,
  }));
  const counts = report.pipelines.map(({ pipeline, rejectedByReason, ...rest }) => ({
    ...rest,
    name: pipeline,
    reasons: Object.entries(rejectedByReason)
      .map(([reason, count]) => `${reason}: ${count}`)
      .join(', '),
  }));
  return [
    ['server', { address: 'text' }, addressesOf(report)],
    [
      'process',
      { running: 'boolean', pid: 'integer', replicas: 'integer', lag: 'integer', metricsUrl: 'text' },
      processes,
    ],
    [
      'feed',
      {
        pipeline: 'text',
        files: 'text',
        state: 'text',
        sent: 'integer',
        total: 'integer',
        ...(feeds.some(({ lost }) => lost) && { lost: 'integer' }),
        clock: 'text',
        held_by: 'text',
      },
      feeds,
    ],
    ['file', FILE_COLUMNS, fileRows(report.history)],
    ['setting', { value: 'text' }, settingRows(report.history)],
    ['pipeline', { accepted: 'integer', late: 'integer', rejected: 'integer', reasons: 'text' }, counts],
  ];
}

function fileRows({ files }: LatestHistory): PrintedRow[] {
  return files.map(({ id, name, firstDay, lastDay, isPartial, ...rest }) => ({
    ...rest,
    name: id,
    first_day: firstDay,
    last_day: lastDay,
    path: isPartial ? `${name} (in part)` : name,
  }));
}

function settingRows({ settings }: LatestHistory): PrintedRow[] {
  if (settings.length === 0) return [];
  const parameters = settings.flatMap(({ parameters }) => Object.entries(parameters));
  const off = settings.flatMap(({ jobsOff }) => jobsOff);
  return [
    ...parameters.map(([name, value]) => ({ name, value })),
    { name: 'jobs-off', value: off.join(', ') || 'none' },
  ];
}

async function printTables(report: Report): Promise<void> {
  for (const [index, [section, columns, rows]] of sectionsOf(report)
    .filter(([, , rows]) => rows.length > 0)
    .entries()) {
    if (index > 0) await write('\n');
    await printRows(
      'table',
      { [section]: 'text', ...columns },
      rows.map((row) => ({ ...row, [section]: row.name })),
    );
  }
  // Not in a table, which would cut the cure off.
  for (const note of report.history.notes) await write(`\nNOTE: ${printable(note)}\n`);
  for (const { cause, message } of report.problems) await write(`\nPROBLEM (${cause}): ${printable(message)}\n`);
}

/** CSV has one header, so each figure gets a row. */
function printFlat(report: Report): Promise<void> {
  const rows = sectionsOf(report).flatMap(([section, columns, entries]) =>
    entries.flatMap((entry) =>
      Object.keys(columns).map((field) => ({ section, name: entry.name, field, value: entry[field] })),
    ),
  );
  const problems = report.problems.map((one) => ({
    section: 'problem',
    name: one.subject,
    field: one.cause,
    value: one.message,
  }));
  const notes = report.history.notes.map((value, index) => ({
    section: 'note',
    name: index + 1,
    field: 'text',
    value,
  }));
  return printRows('csv', { section: 'text', name: 'text', field: 'text', value: 'text' }, [
    ...rows,
    ...notes,
    ...problems,
  ]);
}

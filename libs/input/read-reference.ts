import type { ReferenceTable } from '../pipelines/event-source.ts';
import { DateReader } from '../pipelines/input/date-reader.ts';
import { positionsBy, type TableFormat } from '../pipelines/input/format.ts';
import { mergeRows } from '../pipelines/input/reference-row.ts';
import { UsageError } from '../service/errors.ts';
import type { ReferenceRow } from '../streams/reference.ts';
import { whyForeign } from './files/foreign.ts';
import { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { describeRoles } from './header.ts';
import { type NamedSource, referenceTablesOf } from './named-source.ts';
import { openTable, type Table } from './open-table.ts';
import { type ItemSink, readTable } from './read-table.ts';
import type { Renames } from './renames.ts';
import { RowParser } from './row-parser.ts';
import type { Warn } from './rows.ts';
import { usableFiles } from './usable-files.ts';

/** Every service that looks things up holds all of them in memory. */
const MAX_REFERENCE_ROWS = 500_000;
const MAX_FAULTS_NAMED = 5;
/** Data Expo's table of planes begins with 549 rows that have no year. */
const MAX_LINES_TRIED = 2000;

/**
 * Reads what was given to `--<tableName>` into one row per key. Bad rows are left out with a warning; a file with no
 * good row is a `UsageError`. `referenceTablesOf(pipelines)` lists the tables.
 */
export async function readReferenceFile(
  path: string,
  tableName: string,
  pipelines: readonly NamedSource[],
  warn: Warn,
  renames?: Renames,
): Promise<ReferenceRow[]> {
  const reference = referenceTablesOf(pipelines).find(({ name }) => name === tableName);
  if (!reference) throw new UsageError(`no pipeline takes --${tableName}`);
  const scratch = new Scratch();
  const open = async (file: StoredFile, head: Buffer): Promise<Table<ReferenceRow> | string> => {
    const foreign = whyForeign(head);
    if (foreign) return foreign;
    // A file of flights has tail numbers and years too, and would pass for one of planes.
    const eventFormats = pipelines.flatMap(({ source }) => source.formats ?? []);
    const events = await openTable(file, head, eventFormats, { scratch, warn }).catch(() => undefined);
    if (events) return `holds ${events.binding.format.name}; it is no file for --${tableName}`;
    return (await openTable(file, head, reference.formats, { scratch, warn, renames })) ?? whyUnknown(reference);
  };
  try {
    const rows: ReferenceRow[] = [];
    for (const table of await usableFiles(path, scratch, warn, open)) await readInto(rows, table, reference, warn);
    return [...mergeRows(rows, tableName)].map(([key, fields]) => ({ table: tableName, key, fields }));
  } finally {
    scratch.close();
  }
}

/** Whether the start of a file gives a row of this table. */
export async function holdsReference(
  file: StoredFile,
  head: Buffer,
  { formats }: ReferenceTable,
  scratch: Scratch,
): Promise<boolean> {
  try {
    const table = await openTable(file, head, formats, { scratch, warn: () => {} });
    if (!table) return false;
    const parser = new RowParser(table, { formats, lookup: undefined, isLoose: true });
    for await (const rows of table.batches()) {
      while (rows.next() && rows.line < MAX_LINES_TRIED) {
        const parsed = parser.parse(rows, new DateReader());
        if (Array.isArray(parsed) && parsed.length > 0) return true;
      }
      if (rows.line >= MAX_LINES_TRIED) break;
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return false;
}

async function readInto(
  rows: ReferenceRow[],
  table: Table<ReferenceRow>,
  { formats, settle }: ReferenceTable,
  warn: Warn,
): Promise<void> {
  const rowsBefore = rows.length;
  const faults: string[] = [];
  let faultCount = 0;
  const sink: ItemSink<ReferenceRow> = {
    event(row) {
      if (rows.push(row) > MAX_REFERENCE_ROWS)
        throw new UsageError(`${table.name}: has over ${MAX_REFERENCE_ROWS} rows`);
    },
    reject({ detail }, { line }) {
      if (faultCount++ < MAX_FAULTS_NAMED) faults.push(`line ${line}: ${detail}`);
    },
    progress() {},
  };
  await readTable(table, { formats, lookup: undefined, isLoose: true }, sink, warn);
  if (rows.length === rowsBefore) throw new UsageError([`${table.name}: has no usable row`, ...faults].join('\n  '));
  if (settle) for (const row of settle(rows.splice(rowsBefore))) rows.push(row);
  if (faultCount > 0) {
    warn([`${table.name}: left out ${faultCount} bad ${faultCount === 1 ? 'row' : 'rows'}`, ...faults].join('\n  '));
  }
}

function whyUnknown({ name, formats }: ReferenceTable): string {
  const needs = (format: TableFormat<ReferenceRow>): string =>
    describeRoles(format, format.needs(positionsBy(format.columns, () => undefined)));
  return `lacks the columns that --${name} needs: ${formats.map(needs).join('; or else ')}`;
}

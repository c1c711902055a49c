import { createReadStream, type ReadStream } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printedColumnsOf, type Rows } from '../../../libs/query/output/columns.ts';
import { exportRows } from '../../../libs/query/output/export-rows.ts';
import { temporaryFolder } from '../../../libs/query/temporary-folder.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { selectPages } from '../../../libs/sinks/mysql/select.ts';
import type { Tables } from '../tables.ts';
import { type Choice, filtersOf, type Relation, readPage } from './any-table.ts';

/** A workbook is put together in memory. */
const MAX_ROWS = { csv: 500_000, json: 500_000, parquet: 500_000, xlsx: 50_000 };
export type Format = keyof typeof MAX_ROWS;

export function checkSize(total: number, format: Format, command: string): void {
  if (total <= MAX_ROWS[format]) return;
  throw new UsageError(
    `These are ${total} rows, and the dashboard gives up to ${MAX_ROWS[format]} as ${format}. ` +
      `\`taxiway ${command} --output rows.${format}\` writes all.`,
  );
}

/** The file is whole before its first byte is sent, so a failure is an error and never a short file. */
export async function fileOf(rows: Rows, format: Format): Promise<ReadStream> {
  const folder = temporaryFolder(join(tmpdir(), 'taxiway-download-'));
  const path = join(folder.path, `rows.${format}`);
  try {
    await exportRows(path, rows);
    return createReadStream(path).once('close', folder.remove);
  } catch (error) {
    folder.remove();
    throw error;
  }
}

export async function tableFile(
  tables: Tables,
  relation: Relation,
  chosen: Choice,
  format: Format,
): Promise<ReadStream> {
  const { total } = await readPage(tables, relation, { ...chosen, limit: 1 });
  checkSize(total, format, `show ${relation.name}`);
  const columns = printedColumnsOf(relation);
  async function* pages(): Rows['pages'] {
    for await (const page of selectPages(tables.database, relation, filtersOf(relation, chosen))) {
      yield page.map((row) => columns.map(([name]) => row[name]));
    }
  }
  return fileOf({ columns, pages: pages() }, format);
}

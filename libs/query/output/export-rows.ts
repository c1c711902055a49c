import { accessSync, constants, createWriteStream, renameSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { OperationError, UsageError } from '../../service/errors.ts';
import { temporaryFolder } from '../temporary-folder.ts';
import type { Rows } from './columns.ts';
import { textWriter } from './text.ts';

type Save = (path: string, rows: Rows) => Promise<void>;

const SAVERS: Readonly<Record<string, Save>> = {
  '.csv': (path, rows) => saveText('csv', path, rows),
  '.json': (path, rows) => saveText('json', path, rows),
  '.parquet': async (path, rows) =>
    rows.saveAsParquet ? rows.saveAsParquet(path) : (await import('./parquet.ts')).saveParquet(path, rows),
  '.xlsx': async (path, rows) => (await import('./workbook.ts')).saveWorkbook(path, rows),
};

/** Throws unless rows can be written there, so that a slip shows before any work is done. */
export function checkExportPath(path: string): string {
  if (!SAVERS[extname(path).toLowerCase()])
    throw new UsageError(`--output takes a name that ends in ${Object.keys(SAVERS).join(', ')}, not ${path}.`);
  try {
    accessSync(`${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw new UsageError(`--output cannot write in the folder ${dirname(path)} (${(error as { code: string }).code}).`);
  }
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`--output: ${path} is a folder.`);
  return path;
}

/** Writes the format that the name's ending stands for. The file appears, or replaces another, only when it is whole. */
export async function exportRows(path: string, rows: Rows): Promise<void> {
  const ending = extname(checkExportPath(path)).toLowerCase();
  const folder = temporaryFolder(join(dirname(path), '.taxiway-output-'));
  const draft = join(folder.path, `rows${ending}`);
  try {
    await (SAVERS[ending] as Save)(draft, rows);
    renameSync(draft, path);
  } catch (cause) {
    const { syscall, message } = cause as NodeJS.ErrnoException;
    throw /^(open|write|rename)$/.test(syscall ?? '') ? new OperationError(`Cannot write ${path}: ${message}`) : cause;
  } finally {
    folder.remove();
  }
}

function saveText(format: 'csv' | 'json', path: string, { columns, pages }: Rows): Promise<void> {
  const writer = textWriter(format, columns);
  return pipeline(async function* () {
    for await (const page of pages) yield writer.page(page);
    yield writer.end();
  }, createWriteStream(path));
}

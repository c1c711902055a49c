import { dirname, join } from 'node:path';
import { OperationError } from '../../service/errors.ts';
import { DUCKDB_TYPES } from '../../streams/relation.ts';
import { type DuckDb, quotedName, quotedText, withDuckDb } from '../duckdb.ts';
import { type OutputCell, type OutputType, placesIn, type Rows } from './columns.ts';
import { plainValue } from './text.ts';

const MAX_BIGINT = 2n ** 63n - 1n;
/** Beyond it, the rows wait on disk. */
const MEMORY_LIMIT = '256MiB';

/** The rows go to DuckDB as text, which keeps every digit. */
export function saveParquet(path: string, { columns, pages }: Rows): Promise<void> {
  const settings = { memory_limit: MEMORY_LIMIT, temp_directory: join(dirname(path), 'spill') };
  return withDuckDb(async (database) => {
    await database.connection.run(`CREATE TABLE rows (${columns.map((_, index) => `c${index} VARCHAR`)})`);
    const appender = await database.connection.createAppender('rows');
    const types = columns.map(([, type]) => duckDbTypeOf(type));
    for await (const page of pages) {
      for (const cells of page) {
        for (const [index, [, type]] of columns.entries()) {
          const cell = cells[index] ?? null;
          if (cell === null) appender.appendNull();
          else appender.appendVarchar(String(plainValue(cell, type)));
          if (type === 'integer' && isBeyondBigint(cell)) types[index] = 'DECIMAL(38,0)';
        }
        appender.endRow();
      }
    }
    appender.closeSync();
    const cells = columns.map(([name], index) => `c${index}::${types[index]} AS ${quotedName(name)}`);
    await copyToParquet(database, `SELECT ${cells} FROM rows`, path);
  }, settings);
}

export async function copyToParquet({ connection }: DuckDb, select: string, path: string): Promise<void> {
  try {
    await connection.run(`COPY (${select}) TO ${quotedText(path)} (FORMAT parquet)`);
  } catch (cause) {
    throw new OperationError(`Cannot write the rows as Parquet: ${(cause as Error).message}`, { cause });
  }
}

function isBeyondBigint(cell: OutputCell): boolean {
  return typeof cell === 'string' && BigInt(cell.replace(/^-|\..*/g, '')) > MAX_BIGINT;
}

function duckDbTypeOf(type: OutputType): string {
  if (type.startsWith('decimal(')) return `DECIMAL(38,${placesIn(type)})`;
  const types: Partial<Record<OutputType, string>> = {
    ...DUCKDB_TYPES,
    decimal: 'DOUBLE',
    'local-time': 'TIMESTAMP',
    json: 'JSON',
  };
  return types[type] as string;
}

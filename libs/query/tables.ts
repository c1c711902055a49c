/** Puts rows into DuckDB. Every cell travels as a double, which is several times quicker than a call for each text. */
import type { DuckDBConnection, DuckDBValue } from '@duckdb/node-api';
import { DUCKDB_TYPES, type SqlType, type SqlValue } from '../streams/relation.ts';
import { type DuckDb, type DuckDbApi, quotedName } from './duckdb.ts';

export type SqlCell = SqlValue | null | undefined;

/** DuckDB's own size of a vector. */
const VECTOR_ROWS = 2048;

/** One column's cells as numbers, with NaN for NULL. A text is its place in `texts`, from 1. */
export class CodedColumn {
  readonly name: string;
  readonly type: SqlType;
  readonly texts: string[] = [];
  cells: Float64Array;
  readonly #codes = new Map<string, number>();

  constructor(name: string, type: SqlType, capacity: number) {
    this.name = name;
    this.type = type;
    this.cells = new Float64Array(capacity);
  }

  codeOf(cell: SqlCell): number {
    if (cell === null || cell === undefined) return Number.NaN;
    if (this.type !== 'text' && this.type !== 'map') return typeof cell === 'number' ? cell : Number(cell);
    const text = typeof cell === 'string' ? cell : JSON.stringify(cell);
    let code = this.#codes.get(text);
    if (code === undefined) {
      code = this.texts.push(text);
      this.#codes.set(text, code);
    }
    return code;
  }
}

/** A SELECT that gives the rows with their true types. It holds until the next `stage` on that connection. */
export interface Staged {
  readonly select: string;
  readonly values: DuckDBValue[];
}

/** Takes the first `count` cells of each column. */
export async function stage(
  api: DuckDbApi,
  connection: DuckDBConnection,
  columns: readonly CodedColumn[],
  count: number,
): Promise<Staged> {
  await connection.run(`CREATE OR REPLACE TEMP TABLE staged (${columns.map((_, index) => `c${index} DOUBLE`)})`);
  const appender = await connection.createAppender('staged', 'main', 'temp');
  const chunk = api.DuckDBDataChunk.create(columns.map(() => api.DOUBLE));
  for (let start = 0; start < count; start += VECTOR_ROWS) {
    const rows = Math.min(VECTOR_ROWS, count - start);
    chunk.rowCount = rows;
    for (const [index, { cells }] of columns.entries()) {
      const vector = chunk.getColumnVector(index);
      for (let row = 0; row < rows; row++) vector.setItem(row, cells[start + row] as number);
      vector.flush();
    }
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
  const values: DuckDBValue[] = [];
  const cells = columns.map(({ name, type, texts }, index) => {
    const listOfTexts = (): string => `$${values.push(api.listValue(texts))}`;
    const isEmpty = (type === 'text' || type === 'map') && texts.length === 0;
    const cell = isEmpty ? 'NULL' : decoded(`nullif(c${index}, 'NaN')`, type, listOfTexts);
    return `(${cell})::${DUCKDB_TYPES[type]} AS ${quotedName(name)}`;
  });
  return { select: `SELECT ${cells} FROM staged`, values };
}

function decoded(number: string, type: SqlType, listOfTexts: () => string): string {
  if (type === 'text') return `(${listOfTexts()})[${number}::BIGINT]`;
  if (type === 'map') return `(${listOfTexts()}::VARCHAR[]::JSON[]::${DUCKDB_TYPES.map}[])[${number}::BIGINT]`;
  if (type === 'instant') return `make_timestamptz(${number}::BIGINT * 1000)`;
  return type === 'day' ? `DATE '1970-01-01' + ${number}::INTEGER` : number;
}

/** Makes or replaces a table. A row has a cell for each of the types, in their order. */
export async function createTable(
  { api, connection }: DuckDb,
  name: string,
  types: Readonly<Record<string, SqlType>>,
  rows: readonly (readonly SqlCell[])[] = [],
): Promise<void> {
  const columns = Object.entries(types).map(([column, type], index) => {
    const coded = new CodedColumn(column, type, rows.length);
    coded.cells.set(rows.map((cells) => coded.codeOf(cells[index])));
    return coded;
  });
  const { select, values } = await stage(api, connection, columns, rows.length);
  await connection.run(`CREATE OR REPLACE TABLE ${quotedName(name)} AS ${select}`, values);
  await connection.run('DROP TABLE staged');
}

export async function createEmptyTables(
  { connection }: DuckDb,
  tables: readonly { readonly name: string; readonly types: Readonly<Record<string, SqlType>> }[],
): Promise<void> {
  const statements = tables.map(({ name, types }) => {
    const columns = Object.entries(types).map(([column, type]) => `${quotedName(column)} ${DUCKDB_TYPES[type]}`);
    return `CREATE TABLE ${quotedName(name)} (${columns});`;
  });
  await connection.run(statements.join(''));
}

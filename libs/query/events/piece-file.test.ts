import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { quotedText, withDuckDb } from '../duckdb.ts';
import { CodedColumn, decoded } from './coded-column.ts';
import { pieceFile } from './piece-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'taxiway-piece-'));
afterAll(() => rmSync(folder, { recursive: true }));

const COLUMNS = {
  distinct: ['text', (row) => `🛫 ${row}`],
  sparse: ['text', (row) => (row % 3 ? null : ['', 'é'][row % 2])],
  none: ['text', () => null],
  whole: ['integer', (row) => (row % 5 ? 2 ** 40 - row : null)],
};

// Beyond 65,536 texts the codes are wider.
test.each([0, 1, 9, 70_001])('DuckDB reads back a piece of %i rows', async (rows) => {
  const expected = Array.from({ length: rows }, (_, row) => Object.values(COLUMNS).map(([, cellOf]) => cellOf(row)));
  const columns = Object.entries(COLUMNS).map(([name, [type]], at) => {
    const column = new CodedColumn(name, type, rows + 3);
    column.cells.set(expected.map(({ [at]: cell }) => (type === 'text' ? column.codeOf(cell) : (cell ?? Number.NaN))));
    return column;
  });
  const path = join(folder, `${rows}.parquet`);
  writeFileSync(path, pieceFile(columns, rows));
  const select = `SELECT ${columns.map(({ name, type }) => decoded(name, type))} FROM ${quotedText(path)}`;
  const read = await withDuckDb(async ({ connection }) => (await connection.runAndReadAll(select)).getRows());
  const plain = (_name, cell) => (typeof cell === 'bigint' ? Number(cell) : cell);
  expect(JSON.stringify(read, plain)).toBe(JSON.stringify(expected));
});

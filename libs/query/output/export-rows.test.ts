import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import yauzl from 'yauzl';
import { exactNumber } from '../../streams/exact-number.ts';
import { quotedText, withDuckDb } from '../duckdb.ts';
import { exportRows } from './export-rows.ts';

const folder = mkdtempSync(join(tmpdir(), "taxiway-export's-"));
afterAll(() => rmSync(folder, { recursive: true }));

const columns = Object.entries({
  name: 'text',
  day: 'day',
  at: 'instant',
  big: 'integer',
  fare: 'decimal(2)',
  share: 'double',
  is_final: 'boolean',
});
const rows = [
  ['=1+1', 16_437, 1_420_167_600_000, '-9007199254740993', 12.5, 1 / 3, true],
  ['007', null, null, 5, '123456789012345678.91', null, false],
];

async function saved(name, pages = [rows], types = columns) {
  const path = join(folder, name);
  await exportRows(path, {
    columns: types,
    pages: (async function* () {
      yield* pages;
    })(),
  });
  return path;
}

test('CSV and JSON keep every digit', async () => {
  expect(
    readFileSync(await saved('a.csv'), 'utf8')
      .split('\n')
      .slice(1),
  ).toEqual([
    "'=1+1,2015-01-02,2015-01-02T03:00:00Z,-9007199254740993,12.50,0.3333333333333333,true",
    '007,,,5,123456789012345678.91,,false',
    '',
  ]);
  const json = readFileSync(await saved('a.JSON'), 'utf8');
  expect(json).toContain('"big":-9007199254740993,');
  expect(JSON.parse(json)[1]).toMatchObject({ name: '007', day: null, big: 5 });
});

test('Parquet has true types', async () => {
  const path = await saved('a.parquet');
  const read = await withDuckDb(({ connection }) => connection.runAndReadAll(`FROM ${quotedText(path)}`));
  expect(read.columnTypes().join()).toBe('VARCHAR,DATE,TIMESTAMP WITH TIME ZONE,BIGINT,DECIMAL(38,2),DOUBLE,BOOLEAN');
  const [first, second] = read.getRowsJS();
  expect(first).toEqual(['=1+1', new Date('2015-01-02'), new Date(rows[0][2]), -9007199254740993n, 12.5, 1 / 3, true]);
  expect([second[1], String(read.getRows()[1][4])]).toEqual([null, '123456789012345678.91']);
});

test('a workbook has dates and numbers, no formula, and as text what Excel would change', async () => {
  const path = await saved('a.xlsx', [rows, [['<b>\x01_x0041_']]]);
  const zip = await promisify(yauzl.open)(path, { autoClose: false });
  const entries = [];
  await new Promise((resolve) => zip.on('entry', (entry) => entries.push(entry)).on('end', resolve));
  const part = async (name) =>
    text(
      await promisify(zip.openReadStream).call(
        zip,
        entries.find(({ fileName }) => fileName.endsWith(name)),
      ),
    );
  const [sheet, texts] = [await part('sheet1.xml'), await part('sharedStrings.xml')];
  zip.close();
  expect(sheet).not.toContain('<f');
  for (const value of ['42006', '42006.125', '12.5']) expect(sheet).toContain(`<v>${value}</v>`);
  for (const value of ['=1+1', '007', '-9007199254740993', '&lt;b&gt;\\u0001_x005F_x0041_'])
    expect(texts).toContain(`>${value}</t>`);
});

test('a failure leaves the earlier file, and nothing else', async () => {
  writeFileSync(join(folder, 'kept.xlsx'), 'earlier');
  await expect(saved('kept.xlsx', [Array(1_048_576).fill([1])], [['n', 'integer']])).rejects.toThrow(
    'takes 1,048,575 rows',
  );
  expect(readFileSync(join(folder, 'kept.xlsx'), 'utf8')).toBe('earlier');
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  await expect(saved('a.txt')).rejects.toThrow('ends in .csv, .json, .parquet, .xlsx');
  await expect(saved('missing/a.csv')).rejects.toThrow('ENOENT');
  expect(existsSync(join(folder, 'a.txt'))).toBe(false);
});

test.each([
  ['9007199254740991', 9007199254740991],
  ['9007199254740993', '9007199254740993'],
  ['-12.500000000000000', -12.5],
  ['0.000000000000000125', 1.25e-16],
  ['90071992547409.93', '90071992547409.93'],
])('%s is held as %j', (digits, cell) => {
  expect(exactNumber(digits)).toBe(cell);
});

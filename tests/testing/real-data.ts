import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = process.env.TAXIWAY_REAL_DATA;
// The default reporter counts skipped tests, but leaves out their reason.
if (!root) console.warn('Skipped the tests on real data; TAXIWAY_REAL_DATA names the folder that holds it.');

export function realDataTest(name, body) {
  test(name, (context) => {
    context.skip(!root, 'TAXIWAY_REAL_DATA is not set');
    return body();
  }, 900_000);
}

export function realFile(path) {
  return join(root, 'data', path);
}

export function realReferences() {
  return ['--planes', realFile('flights/plane-data.csv'), '--zones', realFile('taxi/taxi_zone_lookup.csv')];
}

/** The tables whose columns a file in an event format does not have. */
const LACKING = {
  'flights/events-2015-01.csv.gz': ['on_time_by_airline', 'on_time_by_origin'],
  'taxi/events-2025-01.csv': ['taxi_zone_daily'],
};

export function expectedTables(dataSet, path = '') {
  const all = readdirSync(join(root, 'expected', dataSet)).map((name) => name.replace('.csv', ''));
  return all.filter((table) => !LACKING[path]?.includes(table));
}

/** In the columns that the right answer has; averages may differ by 0.01. */
export function expectRightAnswer(rows, dataSet, table) {
  const [names, ...expected] = readFileSync(join(root, 'expected', dataSet, `${table}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(',').map((cell) => (/^-?\d+\.\d+$/.test(cell) ? String(Number(cell)) : cell)));
  const isAverage = (name) => name.startsWith('avg_');
  const exactPart = (cells) => cells.filter((_, index) => !isAverage(names[index])).join();
  const actual = rows.map((row) => names.map((name) => row[name]));
  expect(actual.map(exactPart).sort(), table).toEqual(expected.map(exactPart).sort());
  const byExactPart = new Map(actual.map((cells) => [exactPart(cells), cells]));
  for (const index of [...names.keys()].filter((column) => isAverage(names[column]))) {
    for (const cells of expected)
      expect(Math.abs(byExactPart.get(exactPart(cells))[index] - cells[index])).toBeLessThan(0.0101);
  }
}

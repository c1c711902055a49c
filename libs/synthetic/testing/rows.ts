import { DAY_MS } from '../../streams/time.ts';
import { DEFAULT_ROWS_PER_DAY, SYNTHETIC_DATASETS } from '../datasets.ts';

export const dayOf = (date) => Date.parse(date) / DAY_MS;

export function textOf(name, options = {}) {
  const demo = { seed: 1, firstDay: dayOf('2024-05-06'), days: 4, rowsPerDay: DEFAULT_ROWS_PER_DAY[name] };
  return [...SYNTHETIC_DATASETS[name]({ ...demo, ...options })].join('');
}

export function rowsOf(name, options = {}) {
  const [header, ...lines] = textOf(name, options).trimEnd().split('\n');
  const columns = header.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((value, index) => [columns[index], value])));
}

export function countBy(items, keysOf) {
  const counts = new Map();
  for (const key of items.flatMap(keysOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

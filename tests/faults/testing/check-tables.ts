import { selectRows } from '../../../libs/sinks/mysql/select.ts';
import { tablesOf } from '../../../libs/streams/detector.ts';
import { expectedRows } from './workload/expected.ts';
import { FIRST_LIVE_DAY } from './workload/live-writer.ts';
import { DAY, START } from './workload/worlds.ts';

const SHOWN = 5;

/** Compares as multisets, and names a few of the differences: a full diff of thousands of rows would say less. */
export function expectSameItems(what, found, expected) {
  const surplus = new Map();
  for (const [items, step] of [
    [found, 1],
    [expected, -1],
  ])
    for (const item of items) surplus.set(item, (surplus.get(item) ?? 0) + step);
  const [extra, missing] = [1, -1].map((sign) => [...surplus].filter(([, n]) => n * sign > 0).map(([item]) => item));
  if (extra.length + missing.length === 0) return;
  const list = (name, items) => items.slice(0, SHOWN).map((item) => `\n  ${name}: ${item}`);
  const lines = [...list('extra', extra), ...list('missing', missing)].join('');
  throw new Error(`${what}: ${extra.length} extra and ${missing.length} missing, of ${expected.length}${lines}`);
}

/** In the columns that the naive computation has. */
export function expectSameRows(what, found, expected) {
  const columns = Object.keys(expected[0] ?? found[0] ?? {});
  const textOf = (row) => columns.map((name) => `${name}=${row[name]}`).join(' ');
  expectSameItems(what, found.map(textOf), expected.map(textOf));
}

export function readTables(scene, pipeline) {
  const tables = scene.topicsOf(pipeline).pipeline.jobs.flatMap(tablesOf);
  return scene.withDatabase(async (database) => {
    const stored = new Map();
    for (const table of tables) stored.set(table, await selectRows(database, table, {}));
    return stored;
  });
}

/** While the other feeds run: the days of the series that the live feed does not reach. */
export async function checkSeries(scene) {
  const { pipeline, things, planes } = scene.series;
  const stored = await readTables(scene, pipeline);
  const expected = expectedRows(pipeline, things, planes);
  const timeOf = (row) => row.window_start ?? row.started_at ?? row.hour_start ?? row.day * DAY;
  const isEarly = (row) => timeOf(row) < START + (FIRST_LIVE_DAY - 2) * DAY;
  for (const [{ name }, rows] of [...stored].filter(([table]) => expected.has(table.name)))
    expectSameRows(`${name} after --wait`, rows.filter(isEarly), expected.get(name).filter(isEarly));
}

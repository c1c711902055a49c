/** TAXIWAY_SQL_SELECTS sets how many SELECTs are tried, and TAXIWAY_SQL_SEED where they start. */
import { expect, test } from 'vitest';
import { MemoryStack } from '../history/testing/memory-stack.ts';
import { taxi } from '../pipelines/taxi/pipeline.ts';
import { withDuckDb } from '../query/duckdb.ts';
import { createTable } from '../query/tables.ts';
import { UsageError } from '../service/errors.ts';
import { eventRelationsOf } from '../streams/relation.ts';
import { Random } from '../synthetic/random.ts';
import { planSelect } from './plan-select.ts';
import { withStoredTables } from './stored-tables.ts';
import { recordOf } from './testing/kept-tables.ts';
import { fileOf, KEPT_COLUMNS, oddTrips, rowsOf } from './testing/odd-trips.ts';
import { randomSelect } from './testing/random-selects.ts';

const PER_STACK = 50;
const STACKS = Math.ceil(Number(process.env.TAXIWAY_SQL_SELECTS ?? 300) / PER_STACK);
const SEEDS = Array.from({ length: STACKS }, (_, index) => Number(process.env.TAXIWAY_SQL_SEED ?? 1) + index);
const relations = eventRelationsOf(taxi);
/** All else that the generator makes must be taken. */
const EXPECTED_REFUSALS =
  /DuckDB does not take|A sum stands here|Each key must be a column|Add GROUP BY ALL|type of this column is unclear/;

function cellOf(value) {
  if (typeof value === 'bigint') return Number(value);
  if (value === null || typeof value !== 'object') return value;
  return value.days ?? (value.micros === undefined ? Number(String(value)) : Number(value.micros / 1000n));
}

/** Only a double may differ, and only in its last digits. */
function differences(table, kept, answer) {
  const textOf = (row) => JSON.stringify(Object.keys(table.key).map((name) => row[name]));
  const byKey = new Map(kept.map((row) => [textOf(row), row]));
  const isClose = (a, b, name) =>
    a === b ||
    (table.values[name] === 'double' && a !== null && b !== null && Math.abs(a - b) <= 1e-9 * (1 + Math.abs(a)));
  const wrong = answer.filter((row) =>
    Object.keys(row).some((name) => !isClose(row[name], byKey.get(textOf(row))?.[name], name)),
  );
  if (wrong.length > 0)
    return `DuckDB ${JSON.stringify(wrong[0])}, table ${JSON.stringify(byKey.get(textOf(wrong[0])))}`;
  return kept.length === answer.length ? undefined : `DuckDB has ${answer.length} rows, the table ${kept.length}`;
}

async function newTables({ connection }, random) {
  const records = [];
  for (let tries = 0; records.length < PER_STACK; tries++) {
    expect(tries).toBeLessThan(1.5 * PER_STACK);
    const statement = randomSelect(random);
    try {
      records.push(recordOf(`t${tries}`, tries + 1, await planSelect(connection, statement, relations), statement));
    } catch (error) {
      if (!(error instanceof UsageError && EXPECTED_REFUSALS.test(error.message)))
        throw new Error(statement, { cause: error });
    }
  }
  return records;
}

async function play(database, seed) {
  const random = new Random(seed);
  const records = await newTables(database, random);
  const { pipelines, problems } = withStoredTables([{ ...taxi, jobs: [], gaps: [] }], records);
  expect([...problems]).toEqual([]);
  const env = { TAXIWAY_PARTITIONS: random.pick(['1', '2', '3']), TAXIWAY_MODE: random.pick(['A', 'C']) };
  using stack = new MemoryStack(env, pipelines);
  stack.aroundCommit = async () => {
    for (const task of stack.runtime.tasks) {
      await task.process(random.pick([0, 1, 5, 40]));
      if (random.chance(0.2)) task.crash();
      else await task.commit();
    }
  };
  const files = { a: oddTrips(random, 25), b: oddTrips(random, 15) };
  files.corrected = [
    ...files.a.slice(5).map((trip, index) => ({ ...trip, tip: index % 3 ? trip.tip : 3 })),
    ...oddTrips(random, 3),
  ];
  for (const [name, trips] of Object.entries(files)) stack.write(`${name}.csv`, fileOf(trips));
  const asked = { keptColumns: KEPT_COLUMNS };
  const calls = [
    [() => stack.produce(['a.csv'], asked).then(() => stack.produce(['b.csv'], asked)), [...files.a, ...files.b]],
    [() => stack.produce(['corrected.csv'], { ...asked, replace: ['a.csv'] }), [...files.b, ...files.corrected]],
    [() => stack.remove(['b.csv']), files.corrected],
  ];
  const faults = new Map();
  const unanswered = new Set();
  let rowCount = 0;
  for (const [call, inForce] of calls) {
    await call();
    for (const { name, columns } of relations) {
      const types = Object.fromEntries(Object.entries(columns).map(([column, { type }]) => [column, type]));
      const cells = rowsOf(inForce)[name].map((row) => Object.keys(types).map((column) => row[column]));
      await createTable(database, name, types, cells);
    }
    for (const [index, { name, statement }] of records.entries()) {
      const kept = await stack.rows(name);
      // Such as an overflow of one of DuckDB's narrow types.
      const answer = await database.connection.runAndReadAll(statement).catch(() => void unanswered.add(name));
      if (!answer) continue;
      const rows = answer
        .getRowObjects()
        .map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, cellOf(value)])));
      const fault = differences(pipelines[0].jobs[index].table, kept, rows);
      if (fault && !faults.has(name)) faults.set(name, `${statement}\n  ${fault}`);
      rowCount += rows.length;
    }
  }
  return { faults: [...faults.values()], unanswered: unanswered.size, rowCount };
}

test.each(SEEDS)('tables equal DuckDB after adds, corrections, removals and crashes (seed %i)', async (seed) => {
  const { faults, unanswered, rowCount } = await withDuckDb(
    async (database) => {
      await database.connection.run('SET ieee_floating_point_ops = false');
      return play(database, seed);
    },
    { threads: '1' },
  );
  expect(faults.join('\n')).toBe('');
  expect(unanswered).toBeLessThan(PER_STACK / 10);
  expect(rowCount).toBeGreaterThan(5 * PER_STACK);
});

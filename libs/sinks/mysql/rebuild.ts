/** Reads a topic into a scratch table, and then makes the real one equal to it in one transaction. */
import { createHash } from 'node:crypto';
import { UnavailableError } from '../../service/errors.ts';
import { columnsOf, type Table } from '../../streams/table.ts';
import { type Change, holdsWholePast, type Origin, type Rebuild, type Replay } from '../store.ts';
import { quoted } from './cells.ts';
import { COPIES, findWitness, readCopy, saveCopy } from './copies.ts';
import { type Database, inTransaction, type Query } from './database.ts';
import { deleteRows } from './delete-rows.ts';
import { forgetPositions, savePosition } from './positions.ts';
import { upsert } from './upsert.ts';

const LOCK = "CONCAT('taxiway-', LEFT(SHA2(CONCAT(DATABASE(), '.', ?), 256), 32))";
const WHOLE_TABLE_TIMEOUT_MS = 3_600_000;

interface Scratch {
  readonly rows: Table;
  /** The keys that the topic withdraws. Needed only where the rows that it does not mention are kept. */
  readonly withdrawn: Table;
}

export function scratchOf(table: Table): Scratch {
  const prefix = `taxiway_scratch_${createHash('sha256').update(table.name).digest('hex').slice(0, 16)}`;
  return { rows: { ...table, name: `${prefix}_rows` }, withdrawn: { ...table, name: `${prefix}_keys`, values: {} } };
}

export function rebuild(database: Database, table: Table, request: Rebuild): Promise<number> {
  return database.lockingSession(async (query) => {
    const [lock] = await query(`SELECT GET_LOCK(${LOCK}, 30) AS taken`, [table.name]);
    if (lock?.taken !== 1) throw new UnavailableError(`another process is filling ${table.name}`);
    // Fails if the table is missing, before anything is read.
    const isEmpty = (await findWitness(query, table)) === undefined;
    const copy = await readCopy(query, table);
    const replay = await request.begin();
    let kept = 0;
    if (replay) {
      const prunes = request.prunes || isEmpty || holdsWholePast(copy, request.origin, replay);
      const isBegun = isEmpty && replay.isEmpty && (await beginEmpty(query, table, request));
      if (!isBegun) kept = await fill(query, table, request, replay, prunes);
    }
    await query(`DO RELEASE_LOCK(${LOCK})`, [table.name]);
    return kept;
  });
}

/** A first start needs no scratch tables. False if a sink has written to the table meanwhile. */
function beginEmpty(query: Query, table: Table, { origin }: Rebuild): Promise<boolean> {
  return inTransaction(query, async () => {
    await lockTable(query, table);
    if (await findWitness(query, table)) return false;
    await record(query, table, origin, Array(origin.partitions).fill(0), true);
    return true;
  });
}

async function fill(query: Query, table: Table, { origin }: Rebuild, replay: Replay, prunes: boolean): Promise<number> {
  const scratch = scratchOf(table);
  const [rows, withdrawn] = [quoted(scratch.rows.name), quoted(scratch.withdrawn.name)];
  const keys = Object.keys(table.key).map(quoted).join(', ');
  await query(`DROP TABLE IF EXISTS ${rows}, ${withdrawn}`);
  await query(`CREATE TABLE ${rows} LIKE ${quoted(table.name)}`);
  if (!prunes) await query(`CREATE TABLE ${withdrawn} (PRIMARY KEY (${keys})) AS SELECT ${keys} FROM ${rows}`);
  const apply = async (changes: readonly Change[]): Promise<void> => {
    const gone = changes.filter(({ isWithdrawn }) => isWithdrawn).map(({ row }) => row);
    const standing = changes.filter(({ isWithdrawn }) => !isWithdrawn).map(({ row }) => row);
    await deleteRows(query, scratch.rows, gone);
    await upsert(query, scratch.rows, standing, 'always');
    if (!prunes) await upsert(query, scratch.withdrawn, gone, 'always');
  };
  await replay.catchUp((changes) => inTransaction(query, () => apply(changes)));
  const kept = await inTransaction(query, async () => {
    await lockTable(query, table);
    // The sinks now wait, and none has passed the topic's end, so no row moves backwards.
    const positions = await replay.catchUp(apply);
    const unmentioned = await merge(query, table, scratch, prunes);
    await record(query, table, origin, positions, unmentioned === 0);
    return unmentioned;
  });
  await query(`DROP TABLE IF EXISTS ${rows}, ${withdrawn}`);
  return kept;
}

/** Returns how many rows are left that the topic does not mention. */
async function merge(query: Query, table: Table, scratch: Scratch, prunes: boolean): Promise<number> {
  const run = (sql: string): ReturnType<Query> => query(sql, undefined, WHOLE_TABLE_TIMEOUT_MS);
  const [real, rows, withdrawn] = [table, scratch.rows, scratch.withdrawn].map(({ name }) => quoted(name));
  const keys = Object.keys(table.key).map(quoted);
  const names = Object.keys(columnsOf(table)).map(quoted);
  const unmatched = `LEFT JOIN ${rows} USING (${keys.join(', ')}) WHERE ${rows}.${keys[0]} IS NULL`;
  await run(`DELETE ${real} FROM ${real} ${prunes ? '' : `JOIN ${withdrawn} USING (${keys.join(', ')})`} ${unmatched}`);
  await run(
    `INSERT INTO ${real} (${names.join(', ')}) SELECT ${names.join(', ')} FROM ${rows} ` +
      `ON DUPLICATE KEY UPDATE ${names.map((name) => `${real}.${name} = ${rows}.${name}`).join(', ')}`,
  );
  return prunes ? 0 : Number((await run(`SELECT COUNT(*) AS kept FROM ${real} ${unmatched}`))[0]?.kept);
}

/** The row is made if it is missing, as a lock on a missing row would take in its neighbours' places. */
async function lockTable(query: Query, table: Table): Promise<void> {
  await query(`INSERT INTO ${COPIES.name} VALUES (?, '', '', 0, FALSE, NULL) ON DUPLICATE KEY UPDATE parts = parts`, [
    table.name,
  ]);
}

async function record(
  query: Query,
  table: Table,
  origin: Origin,
  positions: readonly number[],
  isWhole: boolean,
): Promise<void> {
  await saveCopy(query, table, { ...origin, isWhole, witness: await findWitness(query, table) });
  await forgetPositions(query, table);
  for (const [partition, position] of positions.entries())
    await savePosition(query, table, { topic: origin.topic, partition }, position);
}

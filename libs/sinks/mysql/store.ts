import type { Table } from '../../streams/table.ts';
import {
  type Change,
  type Copy,
  type Doubt,
  isSameOrigin,
  type Origin,
  type ResultStore,
  type Schema,
} from '../store.ts';
import { storedAs } from '../stored-table.ts';
import { type CopyRecord, findWitness, hasWitness, isWitnessAmong, readCopy, saveCopy } from './copies.ts';
import { type Database, isMissing, type Query } from './database.ts';
import { deleteRows } from './delete-rows.ts';
import { migrate } from './migrate.ts';
import { readPosition, savePosition } from './positions.ts';
import { rebuild } from './rebuild.ts';
import { upsert } from './upsert.ts';

type Standing = { readonly copy: CopyRecord; readonly position: number } | Doubt;

/**
 * A write is one transaction, which begins by checking that the stored position is the one that its changes follow.
 * So each stretch of a partition is applied once and in order, whoever else writes or has been frozen.
 */
export function mysqlStore(database: Database, schema: Schema): ResultStore {
  return {
    name: 'MySQL',
    async open(table, origin, partition): Promise<Copy | Doubt> {
      const look = (): Promise<Standing> =>
        database.transaction((query) => standingOf(query, table, origin, partition, '')).catch(damagedIfMissing);
      const standing = await look();
      if (typeof standing === 'string') return standing;
      return {
        position: standing.position,
        isCurrent: async (position) => isAt(await look(), position),
        write: (changes, from, to) =>
          database
            .transaction(async (query) => {
              const now = await standingOf(query, table, origin, partition, 'FOR UPDATE');
              if (!isAt(now, from)) return false;
              await apply(query, table, now.copy, changes);
              await savePosition(query, table, { topic: origin.topic, partition }, to);
              return true;
            })
            .catch((error: unknown) => !damagedIfMissing(error)),
      };
    },
    rebuild: (table, request) =>
      rebuild(database, table, request).catch(async (error: unknown) => {
        if (!isMissing(error)) throw error;
        await migrate(database, schema);
        return rebuild(database, table, request);
      }),
  };
}

/** The tables that were emptied, dropped or replaced behind the sink, and have not been filled again. */
export async function findDamagedTables(
  database: Database,
  { results }: { readonly results: ReadonlyMap<Table, unknown> },
): Promise<{ subject: string; message: string }[]> {
  const damaged = [];
  for (const table of [...results.keys()].map(storedAs)) {
    const isSound = await database
      .transaction(async (query) => {
        const copy = await readCopy(query, table).catch((error: unknown) => void damagedIfMissing(error));
        return hasWitness(query, table, copy ?? { witness: undefined });
      })
      .catch((error: unknown) => !damagedIfMissing(error));
    if (isSound) continue;
    const message = `The MySQL table ${table.name} was emptied, dropped or changed behind the sink. A running sink fills it again, and so does \`taxiway refill\`.`;
    damaged.push({ subject: table.name, message });
  }
  return damaged;
}

async function standingOf(
  query: Query,
  table: Table,
  origin: Origin,
  partition: number,
  lock: '' | 'FOR UPDATE',
): Promise<Standing> {
  const copy = await readCopy(query, table, lock);
  if (!copy) return 'never-filled';
  if (!isSameOrigin(copy, origin)) return 'other-topic';
  if (!(await hasWitness(query, table, copy))) return 'damaged';
  const position = await readPosition(query, table, { topic: origin.topic, partition });
  return position === undefined ? 'never-filled' : { copy, position };
}

function isAt(standing: Standing, position: number): standing is Exclude<Standing, Doubt> {
  return typeof standing !== 'string' && standing.position === position;
}

async function apply(query: Query, table: Table, copy: CopyRecord, changes: readonly Change[]): Promise<void> {
  const withdrawn = changes.filter(({ wasWithdrawn }) => wasWithdrawn).map(({ row }) => row);
  const rows = changes.filter(({ isWithdrawn }) => !isWithdrawn).map(({ row }) => row);
  await deleteRows(query, table, withdrawn);
  // The revisions of rows from an earlier topic say nothing about those of this one.
  await upsert(query, table, rows, copy.isWhole ? 'higher-revision' : 'always');
  if (rows.length === 0 && !isWitnessAmong(table, copy, withdrawn)) return;
  await saveCopy(query, table, { ...copy, witness: await findWitness(query, table, rows.at(-1)) });
}

function damagedIfMissing(error: unknown): 'damaged' {
  if (isMissing(error)) return 'damaged';
  throw error;
}

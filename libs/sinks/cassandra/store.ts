import type { Table } from '../../streams/table.ts';
import { type Change, type Copy, type Doubt, isSameOrigin, type Origin, type ResultStore } from '../store.ts';
import { type CopyRecord, endEpoch, type Progress, readCopy, readProgress, saveProgress } from './copies.ts';
import { type Keyspace, MissingError } from './keyspace.ts';
import { migrate } from './migrate.ts';
import { rebuild } from './rebuild.ts';
import { writeChanges } from './rows.ts';
import { areAllStored, survivors, withNewest } from './witnesses.ts';

/** A late row is held off by a tombstone, and Kafka and Cassandra both forget those in time. */
const LONGEST_WRITE_MS = 600_000;

interface Standing {
  readonly copy: CopyRecord;
  readonly progress: Progress;
}

/** It takes no locks: timestamps decide between writers. */
export function cassandraStore(keyspace: Keyspace, tables: readonly Table[]): ResultStore {
  return {
    name: 'Cassandra',
    async open(table, origin, partition): Promise<Copy | Doubt> {
      const look = (): Promise<Standing | Doubt> =>
        standingOf(keyspace, table, origin, partition).catch(damagedIfMissing);
      const standingAt = async (position: number): Promise<Standing | undefined> => {
        const now = await look();
        return typeof now !== 'string' && now.progress.position === position ? now : undefined;
      };
      const standing = await look();
      if (typeof standing === 'string') return standing;
      return {
        position: standing.progress.position,
        isCurrent: async (position) => (await standingAt(position)) !== undefined,
        async write(changes, from, to) {
          const startedAt = Date.now();
          const now = await standingAt(from);
          if (!now) return false;
          try {
            await apply(keyspace, table, partition, now.progress, changes, to);
            return true;
          } finally {
            const copy = Date.now() - startedAt > LONGEST_WRITE_MS && (await readCopy(keyspace, table));
            if (copy) await endEpoch(keyspace, table, copy);
          }
        },
      };
    },
    async rebuild(table, request) {
      await migrate(keyspace, tables);
      return rebuild(keyspace, table, request);
    },
  };
}

async function standingOf(
  keyspace: Keyspace,
  table: Table,
  origin: Origin,
  partition: number,
): Promise<Standing | Doubt> {
  const progress = (await readProgress(keyspace, table)).get(partition);
  const isSound = await areAllStored(keyspace, table, progress?.witnesses ?? []);
  const copy = await readCopy(keyspace, table);
  if (!copy?.isFilled) return 'never-filled';
  if (!isSameOrigin(copy, origin)) return 'other-topic';
  if (progress?.epoch !== copy.epoch) return 'never-filled';
  return isSound ? { copy, progress } : 'damaged';
}

async function apply(
  keyspace: Keyspace,
  table: Table,
  partition: number,
  progress: Progress,
  changes: readonly Change[],
  position: number,
): Promise<void> {
  const { epoch } = progress;
  const left = survivors(table, progress.witnesses, changes);
  // Otherwise a sink that died half way would seem to have lost rows.
  if (left.length < progress.witnesses.length)
    await saveProgress(keyspace, table, partition, { ...progress, witnesses: left }, 'leaving');
  await writeChanges(keyspace, table, epoch, changes);
  await saveProgress(
    keyspace,
    table,
    partition,
    { epoch, position, witnesses: withNewest(table, left, changes) },
    'reached',
  );
}

function damagedIfMissing(error: unknown): 'damaged' {
  if (error instanceof MissingError) return 'damaged';
  throw error;
}

/** Writes the topic's last word on each key in a new epoch, and then deletes the rows that are still of an older one. */
import { randomInt } from 'node:crypto';
import { UnavailableError } from '../../service/errors.ts';
import { pause } from '../../service/patience.ts';
import type { Row, Table } from '../../streams/table.ts';
import { holdsWholePast, type Rebuild, type Replay } from '../store.ts';
import {
  beginEpoch,
  type CopyRecord,
  finishFilling,
  LEASE_S,
  readCopy,
  readProgress,
  renewLease,
  type Stage,
  saveProgress,
  stampOf,
} from './copies.ts';
import type { Keyspace } from './keyspace.ts';
import { scanRows, writeChanges } from './rows.ts';
import { Scratch } from './scratch.ts';
import { withNewest } from './witnesses.ts';

/** More than a write that is under way can be ahead of its stored position. */
const EPOCH_MARGIN = 10_000_000;
const WAIT_MS = 2 * LEASE_S * 1000;
const POLL_MS = 200;

export async function rebuild(keyspace: Keyspace, table: Table, request: Rebuild): Promise<number> {
  const { origin } = request;
  for (const giveUpAt = Date.now() + WAIT_MS; (await readCopy(keyspace, table))?.isBeingFilled; await pause(POLL_MS))
    if (Date.now() > giveUpAt) throw beingFilled(table);
  const replay = await request.begin();
  if (!replay) return 0;
  const earlier = await readCopy(keyspace, table);
  // Rows from before a reset have no claim to stay; they are there if Cassandra was off at the time.
  const prunes =
    request.prunes || earlier?.deploymentId !== origin.deploymentId || holdsWholePast(earlier, origin, replay);
  const copy = { ...origin, epoch: await nextEpoch(keyspace, table, earlier), isFilled: false, isWhole: prunes };
  await beginEpoch(keyspace, table, copy);
  const renewal = setInterval(() => renewLease(keyspace, table).catch(() => undefined), (LEASE_S * 1000) / 3);
  try {
    await fill(keyspace, table, copy, replay);
    const kept = await sweep(keyspace, table, copy);
    await finishFilling(keyspace, table, { ...copy, isWhole: kept === 0 });
    if ((await readCopy(keyspace, table))?.epoch !== copy.epoch) throw beingFilled(table);
    return kept;
  } finally {
    clearInterval(renewal);
  }
}

function beingFilled(table: Table): UnavailableError {
  return new UnavailableError(`another process is filling ${table.name} in Cassandra`);
}

/** No earlier than now, so that it also outranks what was written by hand. */
async function nextEpoch(keyspace: Keyspace, table: Table, earlier: CopyRecord | undefined): Promise<number> {
  const stamps = [...(await readProgress(keyspace, table)).values()].map((progress) => stampOf(progress, 'leaving'));
  const highest = Math.max(earlier?.epoch ?? 0, ...stamps);
  return Math.max(Date.now() * 1000, highest + EPOCH_MARGIN) + randomInt(1000);
}

async function fill(keyspace: Keyspace, table: Table, { epoch }: CopyRecord, replay: Replay): Promise<void> {
  const scratch = new Scratch(keyspace, table, epoch);
  const positions = await replay.catchUp((changes, partition) => scratch.add(changes, partition));
  const witnesses = positions.map((): Row[] => []);
  const saveAll = async (stage: Stage): Promise<void> => {
    for (const [partition, position] of positions.entries())
      await saveProgress(keyspace, table, partition, { epoch, position, witnesses: witnesses[partition] ?? [] }, stage);
  };
  // Before the rows too, so that the next epoch lies above them even if this filling is cut short.
  await saveAll('before');
  for await (const changes of scratch.drain()) {
    await writeChanges(keyspace, table, epoch, changes);
    for (const [index, known] of witnesses.entries())
      witnesses[index] = withNewest(
        table,
        known,
        changes.filter(({ partition }) => partition === index),
      );
  }
  await saveAll('reached');
}

/** Returns how many rows that the topic does not mention were kept. */
async function sweep(keyspace: Keyspace, table: Table, { epoch, isWhole }: CopyRecord): Promise<number> {
  let kept = 0;
  for await (const rows of scanRows(keyspace, table)) {
    const stale = rows.filter((one) => one.epoch !== epoch).map(({ row }) => ({ row, isWithdrawn: true, offset: -1 }));
    if (isWhole) await writeChanges(keyspace, table, epoch, stale);
    else kept += stale.length;
  }
  return kept;
}

import type { TaskSpec } from '../engine/task/task.ts';
import type { Cluster } from '../kafka/cluster.ts';
import { deleteRecords } from '../kafka/protocol/admin.ts';
import type { Warner } from '../service/patience.ts';
import { repeatChore } from './chore.ts';
import { deployedLayoutOf } from './deployed-layout.ts';
import type { StepCommitter } from './step-committer.ts';

/** Keeps a running task's topics from growing old, until the signal aborts. */
export function startUpkeep(
  cluster: Cluster,
  { input, changelog }: TaskSpec,
  partition: number,
  committer: Pick<StepCommitter, 'reached'>,
  log: Warner,
  signal: AbortSignal,
): void {
  void repeatChore('keep bookmarks', log, signal, async () => {
    await deployedLayoutOf(cluster)?.bookmarks.renew({ topic: changelog.name, partition }, signal);
  });
  if (input.keep !== 'unread') return;
  let deleted = 0;
  let deletable = 0;
  void repeatChore('delete consumed records', log, signal, async () => {
    // One round behind, so that the group's offset has passed them too, and no monitor takes them for lost.
    const before = deletable;
    deletable = committer.reached ?? 0;
    if (before <= deleted) return;
    await cluster.onLeaders([{ topic: input.name, partition }], (address) =>
      cluster.call(address, (broker) => deleteRecords(broker, input.name, partition, Math.min(before, deletable))),
    );
    deleted = before;
  });
}

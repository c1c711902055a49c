import { openStateEntry } from '../engine/task/changelog.ts';
import type { StateEntry, Topic } from '../engine/task/task.ts';
import { WireDecoder } from '../engine/task/wire-decoder.ts';
import { nameOf } from '../kafka/cluster.ts';
import type { ReadBound } from '../kafka/partition-reader.ts';
import { decodingVisit, type KafkaClient, readLive } from '../kafka/read-topic.ts';
import { OperationError } from '../service/errors.ts';
import { RESET_CURE } from './ledger.ts';

/** The committed state of one task. Fence first: only then has the changelog an end that will stay its end. */
export async function restore(
  { cluster, registry }: KafkaClient,
  changelog: Topic<StateEntry>,
  partition: number,
  signal?: AbortSignal,
  bound: ReadBound = 'end',
): Promise<Map<string, Buffer>> {
  const source = { topic: changelog.name, partition };
  const state = new Map<string, Buffer>();
  const visit = decodingVisit(source, new WireDecoder(changelog.shape, registry), {
    visit(entry, key = '') {
      if (entry) state.set(key, openStateEntry(entry));
      else state.delete(key);
    },
    unreadable(problem) {
      throw new OperationError(
        `The state cannot be restored, as ${problem}. Is this the registry that it was written with?`,
      );
    },
  });
  const onLoss = (_from: number, to: number): never => {
    throw new OperationError(
      `${nameOf(source)} has lost its records before offset ${to}, so the stored state is not whole. ${RESET_CURE}`,
    );
  };
  await readLive(cluster, source, bound, { visit, onLoss }, signal);
  return state;
}

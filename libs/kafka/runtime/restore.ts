import { openStateEntry } from '../../engine/task/changelog.ts';
import type { StateEntry, Topic } from '../../engine/task/task.ts';
import { WireDecoder } from '../../engine/task/wire-decoder.ts';
import { OperationError } from '../../service/errors.ts';
import { readPartition } from '../partition-reader.ts';
import { decodingVisit, type KafkaClient, visitAll } from '../read-topic.ts';

/** The committed state of one task. Fence first: only then has the changelog an end that will stay its end. */
export async function restore(
  { cluster, registry }: KafkaClient,
  changelog: Topic<StateEntry>,
  partition: number,
  signal: AbortSignal,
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
  await readPartition(cluster, source, 'end', async (records) => void (await visitAll(records, visit)), signal);
  return state;
}

import type { Task, TaskSpec } from '../engine/task/task.ts';
import type { Cluster } from '../kafka/cluster.ts';
import { CutShortError, type PartitionReader } from '../kafka/partition-reader.ts';
import { NO_EPOCH } from '../kafka/protocol/fetch.ts';
import type { Registry } from '../kafka/registry.ts';
import { NO_HEADER, Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { inScope } from '../service/abort.ts';
import { OperationError } from '../service/errors.ts';
import { collectGarbageIfDue } from '../service/garbage.ts';
import { pause } from '../service/patience.ts';
import type { ServiceContext } from '../service/run-service.ts';
import { deployedLayoutOf } from './deployed-layout.ts';
import { GroupRunner } from './group-runner.ts';
import { misfitOf, type Place, resumePlace, storedPlace } from './input-place.ts';
import { RESET_CURE } from './ledger.ts';
import { openInput } from './open-input.ts';
import { Pace } from './pace.ts';
import { restore } from './restore.ts';
import { StepCommitter } from './step-committer.ts';
import { StepReader } from './step-reader.ts';
import { type RunningTask, StateSize, watchTasks } from './task-metrics.ts';
import { startUpkeep } from './task-upkeep.ts';
import type { WorkContext } from './worker.ts';

const CAUGHT_UP_INTERVAL_MS = 2000;
const HOLD_BACK_MS = 20;
const AWAITED_INTERVAL_MS = 200;
/** Only ever deleted. */
const FENCE_KEY = '#fence';

export interface TaskHost {
  readonly cluster: Cluster;
  readonly registry: Registry;
  readonly service: ServiceContext;
}

/** Runs a task for each partition that the group gives this process, exactly once, until the signal aborts. */
export async function runTasks(
  host: TaskHost,
  groupId: string,
  specs: readonly TaskSpec[],
  signal: AbortSignal,
): Promise<void> {
  await host.registry.register(specs.flatMap(({ outputs, changelog }) => [...outputs, changelog]));
  const running = watchTasks(host.service.metrics, specs);
  const pace = new Pace();
  const work = (context: WorkContext): Promise<void> =>
    takeOver(host, specs.find(({ input }) => input.name === context.source.topic) as TaskSpec, context, running, pace);
  await new GroupRunner(
    host.cluster,
    groupId,
    specs.map(({ input }) => input),
    work,
    host.service,
  ).run(signal);
}

/** Fence, restore, then read: in any other order an earlier owner could still commit behind our back. */
function takeOver(
  host: TaskHost,
  spec: TaskSpec,
  context: WorkContext,
  running: Set<RunningTask>,
  pace: Pace,
): Promise<void> {
  const { cluster, registry, service } = host;
  const { source } = context;
  const { input, changelog } = spec;
  const { partition } = source;
  const { log, metrics } = service;
  const refuse = async (cause: string): Promise<never> => {
    await deployedLayoutOf(cluster)?.ledger.recordFault('unfit-state', input.name, input.name, cause, context.signal);
    throw new OperationError(`${cause} ${RESET_CURE}`);
  };
  // The writer outlives the stop signal, so that the commit in flight can finish.
  return inScope(undefined, (writing) =>
    inScope(context.signal, async (reading) => {
      const { signal } = reading;
      const stopTimer = metrics.restoreSeconds.startTimer({ topic: input.name });
      const transactionalId = `${changelog.name}-${partition}`;
      const writer = await TransactionalWriter.open(
        cluster,
        transactionalId,
        writing.signal,
        pace.transactionTimeoutMs,
      );
      const state = await restore(host, changelog, partition, signal, await markEnd(writer, changelog.name, partition));

      const stored = storedPlace(input, state);
      const misfit = misfitOf(input, stored);
      if (misfit) await refuse(misfit);
      const place = resumePlace(input, stored, deployedLayoutOf(cluster)?.ledger.content.topics.get(input.name));
      const epoch = place?.epoch ?? NO_EPOCH;
      const task = spec.create({ partition, state, schemas: registry });
      const options = { signal, epoch, maxWaitMs: task.caughtUp && CAUGHT_UP_INTERVAL_MS };
      const { reader, position } = await openInput(cluster, source, place?.offset, service, options);
      log.info({ ...source, keys: state.size, position, seconds: stopTimer() }, 'restored');
      const stateSize = new StateSize(state);
      state.clear();

      const committer = new StepCommitter({ spec, task, context, writer, registry, metrics, stateSize, pace });
      const entry = { ...source, task, pipeline: spec.pipeline, stateSize };
      running.add(entry);
      startUpkeep(cluster, spec, partition, committer, log, signal);
      try {
        await stepUntilStopped(
          task,
          { reader, offset: position, epoch },
          committer,
          reading,
          spec.stepIntervalMs,
          pace,
        );
      } catch (error) {
        throw error instanceof CutShortError ? await refuse(error.message) : error;
      } finally {
        running.delete(entry);
      }
    }),
  );
}

/** Where the changelog ends, learnt by writing to it: a leader that is cut off would name an old end, but cannot take a write. */
async function markEnd(writer: TransactionalWriter, changelog: string, partition: number): Promise<number> {
  const transaction = new Transaction();
  transaction.to(changelog, partition).append(FENCE_KEY, NO_HEADER, null);
  const [produced] = await writer.commitAndLocate(transaction);
  return (produced?.offset as number) + 1;
}

/** With a backlog, each step is processed while the one before is being committed. */
async function stepUntilStopped(
  task: Task,
  { reader, ...start }: Place & { readonly reader: PartitionReader },
  committer: StepCommitter,
  reading: AbortController,
  intervalMs: number,
  pace: Pace,
): Promise<void> {
  const { signal } = reading;
  const steps = new StepReader(task, reader, pace);
  let place: Place = start;
  let committing = (await committer.commit(place, 0)).done;
  try {
    await committing;
    while (!signal.aborted) {
      if (task.isTooFarAhead?.()) {
        await pause(HOLD_BACK_MS, signal);
        continue;
      }
      const { startedAt, records, last } = await steps.processStep();
      if (last) place = { offset: last.nextOffset, epoch: last.epoch };
      if (last?.isAtEnd) task.caughtUp?.(last.requestedAt);
      await task.work?.();
      await committing;
      committing = (await committer.commit(place, records)).done;
      committing.catch(() => reading.abort());
      collectGarbageIfDue();
      if (last?.hasMore || records === 0 || task.ownWork === 'ready') continue;
      // What is read now would only wait for this commit, and miss what arrives meanwhile.
      await committing;
      const apartMs = task.isAwaited?.() ? Math.min(intervalMs, AWAITED_INTERVAL_MS) : intervalMs;
      await pause(Math.max(startedAt + apartMs - Date.now(), 0), signal);
    }
  } finally {
    await committing;
  }
}

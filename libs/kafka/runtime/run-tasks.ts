import type { Task, TaskSpec } from '../../engine/task/task.ts';
import { inScope } from '../../service/abort.ts';
import { pause } from '../../service/patience.ts';
import type { ServiceContext } from '../../service/run-service.ts';
import type { Cluster } from '../cluster.ts';
import type { PartitionReader } from '../partition-reader.ts';
import { visitAll } from '../read-topic.ts';
import type { Registry } from '../registry.ts';
import { TransactionalWriter } from '../transactional-writer.ts';
import { GroupRunner } from './group-runner.ts';
import { openInput } from './open-input.ts';
import { restore } from './restore.ts';
import { StepCommitter, storedPosition } from './step-committer.ts';
import { type RunningTask, watchTasks } from './task-metrics.ts';
import type { WorkContext } from './worker.ts';

/** With a backlog, a step takes this many fetches: fewer commits, and more events combined in each. */
const MAX_FETCHES_PER_STEP = 8;
const CAUGHT_UP_INTERVAL_MS = 2000;
const HOLD_BACK_MS = 20;

/** Resolves once the task has nothing more to flush and may process again; `done`, once that is committed. */
type Commit = (offset: number, records: number) => Promise<{ readonly done: Promise<void> }>;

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
  const work = (context: WorkContext): Promise<void> =>
    takeOver(host, specs.find(({ input }) => input.name === context.source.topic) as TaskSpec, context, running);
  await new GroupRunner(
    host.cluster,
    groupId,
    specs.map(({ input }) => input),
    work,
    host.service,
  ).run(signal);
}

/** Fence, restore, then read: in any other order an earlier owner could still commit behind our back. */
function takeOver(host: TaskHost, spec: TaskSpec, context: WorkContext, running: Set<RunningTask>): Promise<void> {
  const { cluster, registry, service } = host;
  const { source, reportPosition } = context;
  const { partition } = source;
  // The writer outlives the stop signal, so that the commit in flight can finish.
  return inScope(undefined, (writing) =>
    inScope(context.signal, async (reading) => {
      const { signal } = reading;
      const stopTimer = service.metrics.restoreSeconds.startTimer({ topic: source.topic });
      const writer = await TransactionalWriter.open(cluster, `${spec.changelog.name}-${partition}`, writing.signal);
      const state = await restore(host, spec.changelog, partition, signal);
      const task = spec.create({ partition, state, schemas: registry });
      const maxWaitMs = task.caughtUp && CAUGHT_UP_INTERVAL_MS;
      const { reader, position } = await openInput(cluster, source, storedPosition(spec, state), service, {
        signal,
        maxWaitMs,
      });
      service.log.info({ ...source, keys: state.size, position, seconds: stopTimer() }, 'restored');
      state.clear();

      const committer = new StepCommitter(spec, partition, writer, registry, service.metrics);
      const commit: Commit = async (offset, records) => {
        let step = task.flush();
        for (; step.hasMore; step = task.flush()) {
          await committer.commit(step, offset, 0);
          if (signal.aborted) return { done: Promise.resolve() };
        }
        return { done: committer.commit(step, offset, records).then(() => reportPosition(offset)) };
      };
      const entry = { task, pipeline: spec.pipeline, partition };
      running.add(entry);
      try {
        await (await commit(position, 0)).done;
        await stepUntilStopped(task, reader, commit, reading, spec.stepIntervalMs);
      } finally {
        running.delete(entry);
      }
    }),
  );
}

/** With a backlog, each step is processed while the one before is being committed. */
async function stepUntilStopped(
  task: Task,
  reader: PartitionReader,
  commit: Commit,
  reading: AbortController,
  intervalMs: number,
): Promise<void> {
  const { signal } = reading;
  let committing = Promise.resolve();
  try {
    while (!signal.aborted) {
      if (task.isTooFarAhead?.()) {
        await pause(HOLD_BACK_MS, signal);
        continue;
      }
      let chunk = await reader.next();
      const startedAt = Date.now();
      let records = await visitAll(chunk.records, (record) => task.process(record));
      for (let fetches = 1; chunk.hasMore && fetches < MAX_FETCHES_PER_STEP; fetches++) {
        chunk = await reader.next();
        records += await visitAll(chunk.records, (record) => task.process(record));
      }
      if (chunk.isAtEnd) task.caughtUp?.(chunk.requestedAt);
      await committing;
      committing = (await commit(chunk.nextOffset, records)).done;
      committing.catch(() => reading.abort());
      if (chunk.hasMore || records === 0) continue;
      // What is read now would only wait for this commit, and miss what arrives meanwhile.
      await committing;
      await pause(Math.max(startedAt + intervalMs - Date.now(), 0), signal);
    }
  } finally {
    await committing;
  }
}

import type { Task, TaskSpec } from '../engine/task/task.ts';
import type { Metrics } from '../service/metrics.ts';
import { LIVE_FEED } from '../streams/feed.ts';
import { REJECTION_REASONS } from '../streams/rejection.ts';

/** The size of a task's state, followed through its changes. */
export class StateSize {
  bytes = 0;
  readonly #sizes = new Map<string, number>();

  constructor(state: ReadonlyMap<string, Buffer>) {
    for (const [key, value] of state) this.set(key, value);
  }

  get keys(): number {
    return this.#sizes.size;
  }

  set(key: string, value: Buffer | null): void {
    this.bytes += (value?.length ?? 0) - (this.#sizes.get(key) ?? 0);
    if (value) this.#sizes.set(key, value.length);
    else this.#sizes.delete(key);
  }
}

export interface RunningTask {
  readonly topic: string;
  readonly stateSize: StateSize;
  readonly task: Task;
  readonly pipeline: string;
  readonly partition: number;
}

/** Exports the gauges of whichever tasks are in the returned set. */
export function watchTasks(metrics: Metrics, specs: readonly TaskSpec[]): Set<RunningTask> {
  // A series that is born above zero shows no increase, and would raise no alert.
  for (const { pipeline, input } of specs) {
    metrics.aborted.inc({ topic: input.name }, 0);
    for (const reason of REJECTION_REASONS) metrics.rejected.inc({ pipeline, reason }, 0);
  }
  const running = new Set<RunningTask>();
  metrics.beforeScrape(() => {
    metrics.openWindows.reset();
    metrics.clock.reset();
    metrics.stateBytes.reset();
    metrics.stateKeys.reset();
    metrics.jobRows.reset();
    metrics.jobBytes.reset();
    for (const { task, pipeline, topic, partition, stateSize } of running) {
      metrics.stateBytes.set({ topic, partition }, stateSize.bytes);
      metrics.stateKeys.set({ topic, partition }, stateSize.keys);
      const { openWindows, clocks, state = [] } = task.gauges();
      for (const { job, rows, bytes } of state) {
        metrics.jobRows.inc({ pipeline, job_name: job }, rows);
        metrics.jobBytes.inc({ pipeline, job_name: job }, bytes);
      }
      metrics.openWindows.set({ pipeline, partition }, openWindows);
      const files = [...clocks].flatMap(([feed, time]) => (feed !== LIVE_FEED && Number.isFinite(time) ? [time] : []));
      for (const [feed, time] of [
        ['live', clocks.get(LIVE_FEED) ?? Infinity],
        ['file', Math.min(...files)],
      ] as const) {
        if (Number.isFinite(time)) metrics.clock.set({ pipeline, partition, feed }, time / 1000);
      }
    }
  });
  return running;
}

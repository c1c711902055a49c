import type { Task, TaskSpec } from '../../engine/task/task.ts';
import type { Metrics } from '../../service/metrics.ts';
import { LIVE_FEED } from '../../streams/feed.ts';
import { REJECTION_REASONS } from '../../streams/rejection.ts';

export interface RunningTask {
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
    for (const { task, pipeline, partition } of running) {
      const { openWindows, clocks } = task.gauges();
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

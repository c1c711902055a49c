import type { MemoryDeployment } from '../../libs/topology/memory-deployment.ts';
import { ReferenceLog } from '../../libs/topology/reference-log.ts';
import { type Destination, FeedCursor } from './feed-cursor.ts';
import { prepareFeed } from './prepare-feed.ts';
import { counted, type Reporter } from './reporter.ts';
import type { Part, Request } from './request.ts';

/** As `produce`, but into tasks in this process, which are run after each instalment. */
export async function runInMemory(
  deployment: MemoryDeployment,
  parts: readonly Part[],
  request: Request,
  reporter: Reporter,
): Promise<void> {
  const { runtime, topology } = deployment;
  for (const part of parts) {
    const references = (deployment.references.get(part.pipeline) ?? new ReferenceLog([])).with(part.versions);
    deployment.references.set(part.pipeline, references);
    const feed = await prepareFeed(part, request, { feeds: [], references }, reporter);
    if (!feed) continue;
    const destination: Destination = (topic, partition) => {
      const task = runtime.taskOf(topic, partition);
      const header = runtime.headerOf(topic);
      return (data, start, end) =>
        task?.append(Buffer.concat([header, data.subarray(start, end)]), feed.record.startedAt);
    };
    const bar = reporter.progress('Processing');
    try {
      for (const cursor = new FeedCursor(feed.content, topology, 0); !cursor.isDone; ) {
        cursor.writeInstalment(destination);
        runtime.drain();
        bar.update(cursor.position / feed.record.total, counted(cursor.position, 'record'));
      }
    } finally {
      bar.stop();
      feed.content.close();
    }
  }
}

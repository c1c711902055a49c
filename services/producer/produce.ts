import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import type { Metrics } from '../../libs/service/metrics.ts';
import { untilStopped } from '../../libs/service/until-stopped.ts';
import { type PreparedFeed, prepareFeed } from './prepare-feed.ts';
import { counted, type Reporter } from './reporter.ts';
import type { Part, Request } from './request.ts';
import { sendFeed } from './send-feed.ts';
import { sendReferences } from './send-marks.ts';

export interface ProduceOptions {
  readonly reporter: Reporter;
  readonly speed?: number;
  readonly metrics?: Pick<Metrics, 'recordsOut'>;
}

/** Reads all the input to its end, and only then sends the reference data and one feed for each pipeline. */
export async function produce(
  deployment: Deployment,
  parts: readonly Part[],
  request: Request,
  options: ProduceOptions,
): Promise<void> {
  const { reporter } = options;
  const feeds = [...(await latestOf(deployment, deployment.topology.feeds, 'end')).values()];
  const prepared: PreparedFeed[] = [];
  try {
    for (const part of parts) {
      const references = (await readReferenceLog(deployment, part.pipeline)).with(part.versions);
      const feed = await prepareFeed(part, request, { feeds, references }, reporter);
      if (feed) prepared.push(feed);
    }
    for (const { pipeline, versions } of parts) {
      await sendReferences(deployment, pipeline, versions);
      const rows = versions.reduce((count, version) => count + version.rows.length, 0);
      if (rows > 0 && !request.isDemo)
        reporter.say(`${counted(rows, 'reference row')} for ${pipeline.name} are in force.`);
    }
    // Killed in mid-transaction, it would block the readers until that times out.
    await untilStopped(reporter, async (signal) => {
      for (const feed of prepared) await send(deployment, feed, options, signal);
    });
  } finally {
    for (const { content } of prepared) content.close();
  }
}

async function send(
  deployment: Deployment,
  { content, record }: PreparedFeed,
  options: ProduceOptions,
  signal: AbortSignal,
): Promise<void> {
  const { reporter, speed, metrics } = options;
  const topic = deployment.topology.topicsOf(content.pipeline).events.name;
  const bar = reporter.progress('Sending');
  const onSent = (position: number, added: number): void => {
    bar.update(position / record.total, counted(position, 'record'));
    metrics?.recordsOut.inc({ topic }, added);
  };
  await sendFeed(deployment, content, record, { speed, signal, onSent }).finally(() => bar.stop());
  reporter.say(`Sent ${counted(content.eventCount, 'event')} to ${topic} as feed ${record.feed}.`);
}

import { type Deployment, latestOf } from '../../../libs/deployment/deployment.ts';
import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { endLiveFeed } from '../../../libs/deployment/write-marks.ts';
import { endFileFeed } from '../../../libs/history/changes/end-file-feed.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { LIVE_FEED } from '../../../libs/streams/feed.ts';
import { feedKey } from '../../../libs/topology/feed-record.ts';
import { awaitResults, type WaitRequest } from '../await-results.ts';
import { mentionStaleResults } from '../history-notes.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka } from '../servers.ts';

interface Options {
  readonly wait?: boolean;
  readonly pipeline?: string;
}

const REPLAY = /^(remove|reprocess|end|upkeep)-/;

export function run({ args: [feed = ''], options, env }: Invocation<Options>): Promise<void> {
  return onKafka(env, async (deployment) => {
    const pipelines = deployment.topology.settings.pipelines.filter(({ name }) => name === (options.pipeline ?? name));
    if (feed !== LIVE_FEED) {
      const feeds = await endFile(deployment, pipelines, feed);
      if (options.wait) await awaitResults(deployment, { env, feeds });
      return;
    }
    for (const pipeline of pipelines) await endLiveFeed(deployment, pipeline);
    terminal.say('The live feed is ended. Its windows close with what had been sent, and its clock starts afresh.');
    if (!options.wait) return;
    await awaitResults(deployment, { env });
    await summariseLastRun(deployment, pipelines);
    await mentionStaleResults(deployment);
  });
}

async function endFile(
  deployment: Deployment,
  pipelines: readonly Pipeline[],
  feed: string,
): Promise<WaitRequest['feeds']> {
  const { feeds, progress } = deployment.topology;
  const records = await latestOf(deployment, feeds, 'stableEnd');
  const partitions = [...(await latestOf(deployment, progress, 'stableEnd')).values()];
  const found = pipelines.flatMap((pipeline) => {
    const state = records.get(feedKey({ pipeline: pipeline.name, feed }))?.state;
    if (state) return state === 'FORWARDING' ? [] : [{ pipeline, isOpen: state === 'SENDING' }];
    // Another program's marks can open a feed too, which then has no record.
    const isListed = partitions.some(
      (one) => one.pipeline === pipeline.name && one.feeds.some((open) => open.feed === feed),
    );
    return isListed ? [{ pipeline, isOpen: true }] : [];
  });
  if (found.length === 0)
    throw new UsageError(`There is no feed ${JSON.stringify(feed)}; \`taxiway status\` lists them.`);
  // Also for one that has ended: an earlier call may have been killed before it had done all.
  for (const { pipeline } of found) await endFileFeed(kafkaStore(deployment), pipeline, feed, terminal);
  if (!found.some(({ isOpen }) => isOpen)) terminal.say(`Feed ${feed} has ended already.`);
  else if (REPLAY.test(feed)) terminal.say(`The change ${feed} is finished.`);
  else terminal.say(`Feed ${feed} is ended. Its windows close with what had been sent.`);
  return found.map(({ pipeline }) => ({ pipeline: pipeline.name, feed }));
}

/** Nobody else tells a live writer that some of its records did not count. */
async function summariseLastRun(deployment: Deployment, pipelines: readonly Pipeline[]): Promise<void> {
  const progress = [...(await latestOf(deployment, deployment.topology.progress, 'stableEnd')).values()];
  for (const { name } of pipelines) {
    const runs = progress
      .filter(({ pipeline }) => pipeline === name)
      .flatMap(({ ended }) => ended.filter(({ feed }) => feed === LIVE_FEED));
    const sum = (count: 'accepted' | 'late' | 'rejected'): number =>
      runs.reduce((total, { counts }) => total + (counts?.[count] ?? 0), 0);
    const [accepted, late, rejected] = [sum('accepted'), sum('late'), sum('rejected')];
    if (accepted + rejected === 0 || runs.some(({ counts }) => !counts)) continue;
    terminal.say(`${name}: ${counted(accepted, 'live event')} taken.`);
    if (late > 0)
      terminal.warn(
        `${name}: detectors skipped ${counted(late, 'late event')}; \`taxiway rejected --late\` lists them.`,
      );
    if (rejected > 0) terminal.warn(`${name}: ${counted(rejected, 'record')} rejected; \`taxiway rejected\` says why.`);
  }
}

import type { Environment } from '../service/environment.ts';
import type { Problem } from '../service/problem.ts';
import type { Deployment } from './deployment.ts';
import { countsOf, type FeedStatus, feedStatuses, latestFeeds, type PipelineStatus } from './health/feed-status.ts';
import { readFeeds } from './health/read-feeds.ts';
import { readHealth } from './health/read-health.ts';
import type { StageStatus } from './health/stages.ts';

export { inputEnds, lagBehind } from './health/stages.ts';

export interface StreamStatus {
  readonly problems: readonly Problem[];
  readonly stages: readonly StageStatus[];
  readonly feeds: readonly FeedStatus[];
  /** Ended feeds that are not listed. */
  readonly feedsLeftOut: number;
  readonly pipelines: readonly PipelineStatus[];
}

export interface StatusOptions {
  /** As for `readHealth`. */
  readonly env?: Environment;
  /** The most ended feeds to list for each pipeline: the latest. */
  readonly limit?: number;
}

export async function readStatus(deployment: Deployment, options: StatusOptions = {}): Promise<StreamStatus> {
  const { env, limit = Infinity } = options;
  const [{ stages, problems }, pipelines] = await Promise.all([readHealth(deployment, env), readFeeds(deployment)]);
  const all = pipelines.map(feedStatuses);
  const feeds = all.flatMap((own) => latestFeeds(own, limit));
  return {
    problems: problems.map(({ cause, subject, message }) => ({ cause, subject, message })),
    stages,
    feeds,
    feedsLeftOut: all.flat().length - feeds.length,
    pipelines: pipelines.map(countsOf),
  };
}

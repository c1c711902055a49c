import type { Offsets } from '../kafka/offsets.ts';
import type { Environment } from '../service/environment.ts';
import { OperationError } from '../service/errors.ts';
import { pause } from '../service/patience.ts';
import type { Problem } from '../service/problem.ts';
import { feedKey } from '../topology/feed-record.ts';
import type { Deployment } from './deployment.ts';
import type { Finding } from './health/diagnose.ts';
import { countFeed } from './health/feed-counts.ts';
import { readFeeds } from './health/read-feeds.ts';
import { readHealth } from './health/read-health.ts';
import { type Reading, ShareDone } from './health/share-done.ts';
import { StageWatch } from './health/stage-watch.ts';
import { inputEnds, lagBehind, STAGES, type StageName } from './health/stages.ts';
import { type AwaitedFeed, verdictOn } from './health/verdict.ts';
import { readJobHealth } from './job-health.ts';
import { kafkaStore } from './kafka-store.ts';
import { HistoryWait } from './wait-for-history.ts';

export interface WaitOptions {
  /** As for `readHealth`. */
  readonly env?: Environment;
  /** Those whose events are counted. */
  readonly feeds?: readonly { readonly pipeline: string; readonly feed: string }[];
  readonly deadAfterMs?: number;
  /** `share` of the events have their results stored; `service` is being waited for. */
  onProgress?(share: number, service: StageName, lag: number): void;
}

const POLL_MS = 100;
const PROGRESS_INTERVAL_MS = 500;
const HEALTH_INTERVAL_MS = 2000;
const REFILL_LIMIT_MS = 300_000;
/** Fewer than a partition lists, so that a feed with no more rivals than this cannot have dropped off the list. */
const MAX_RIVALS = 24;

/**
 * Returns the services that have stored the results of all that the input topics hold now, or throws with the cause.
 * A service commits its output with its position, so once it has passed a point, the ends of its output topics are the
 * point for the next. That shows that nothing is under way; the counts and the record of losses, that nothing is missing.
 */
export async function waitForResults(deployment: Deployment, options: WaitOptions = {}): Promise<StageName[]> {
  const health = await readHealth(deployment, options.env);
  failOnRefusal(health.problems);
  const stages = health.stages.map(({ service }) => service);
  const showProgress = options.onProgress && (await progressOf(deployment, stages, options));
  await awaitStage(deployment, 'enrichment', options, showProgress);
  await awaitHistory(deployment, options, showProgress);
  // The services may have jobs, and so topics, that this command has no plug-in for.
  const inputs = (await readJobHealth(deployment)).catalogues.flatMap(({ roster }) => roster?.inputs ?? []);
  const whole = { ...deployment, otherInputs: inputs };
  for (const service of stages.filter((one) => one !== 'enrichment'))
    await awaitStage(whole, service, options, showProgress);

  const problems = await awaitRefills(deployment, options);
  const feeds = await awaitedFeeds(deployment, options);
  const inputTopics = deployment.topology.pipelines.map(({ events }) => events.name);
  const { failures, warnings } = verdictOn(feeds, problems, inputTopics);
  if (failures.length > 0) fail('The results are not whole.', failures);
  for (const warning of warnings) deployment.log.warn(warning);
  return stages;
}

type ShowProgress = (service: StageName, lag: number) => Promise<void>;

async function awaitStage(
  deployment: Deployment,
  service: StageName,
  { env, deadAfterMs }: WaitOptions,
  showProgress: ShowProgress | undefined,
): Promise<void> {
  let ends = await inputEnds(deployment, service, 'end');
  const watch = new StageWatch(service, deadAfterMs);
  for (let lookedAt = Date.now(); ; await pause(POLL_MS)) {
    const lag = await lagBehind(deployment, service, ends);
    if (lag === 0) return;
    watch.sawLag(lag, Date.now());
    await showProgress?.(service, lag);
    if (Date.now() - lookedAt < HEALTH_INTERVAL_MS) continue;
    await checkOn(deployment, service, watch, env);
    lookedAt = Date.now();
    // A topic that was cut short or made again may never reach its former end.
    const latest = await inputEnds(deployment, service, 'end');
    ends = new Map([...ends].map(([name, end]) => [name, Math.min(end, latest.get(name) ?? 0)]));
  }
}

async function awaitHistory(
  deployment: Deployment,
  { env, deadAfterMs }: WaitOptions,
  showProgress: ShowProgress | undefined,
): Promise<void> {
  const store = kafkaStore(deployment);
  for (const { pipeline } of deployment.topology.pipelines) {
    const wait = new HistoryWait(store, pipeline);
    let [watch, before] = [new StageWatch('enrichment', deadAfterMs), ''];
    for (let lookedAt = Date.now(), pending = await wait.pending(); pending; pending = await wait.pending()) {
      if (pending !== before) [watch, before] = [new StageWatch('enrichment', deadAfterMs), pending];
      watch.sawLag(0, Date.now());
      await showProgress?.('enrichment', 0);
      await pause(POLL_MS);
      if (Date.now() - lookedAt < HEALTH_INTERVAL_MS) continue;
      await checkOn(deployment, 'enrichment', watch, env);
      lookedAt = Date.now();
    }
  }
}

async function checkOn(
  deployment: Deployment,
  service: StageName,
  watch: StageWatch,
  env: WaitOptions['env'],
): Promise<void> {
  const { problems } = await readHealth(deployment, env);
  failOnRefusal(problems);
  if (watch.isDead(problems, Date.now()))
    fail(`Gave up waiting for ${service}. What was sent waits in Kafka, and is processed once it works.`, problems);
  const complaint = watch.complaint(problems, Date.now());
  if (complaint) deployment.log.warn(complaint);
}

/** A sink that works fills a damaged table again by itself. Returns the problems that are left. */
async function awaitRefills(deployment: Deployment, { env }: WaitOptions): Promise<readonly Finding[]> {
  const deadline = Date.now() + REFILL_LIMIT_MS;
  for (let isFirst = true; ; isFirst = false) {
    const { problems } = await readHealth(deployment, env);
    const damage = problems.find(({ cause }) => cause === 'damaged-table');
    const isSinkOut = problems.some(({ cause, subject }) => cause.startsWith('service-') && subject.endsWith('-sink'));
    if (!damage || isSinkOut || Date.now() > deadline) return problems;
    if (isFirst) deployment.log.warn(`${damage.message} Waiting for the sink to fill it again.`);
    await pause(HEALTH_INTERVAL_MS / 2);
  }
}

function failOnRefusal(problems: readonly Problem[]): void {
  if (problems.some(({ cause }) => cause === 'refused-topic')) fail('The results cannot be completed.', problems);
}

function fail(outcome: string, problems: readonly Problem[]): never {
  throw new OperationError([outcome, ...problems.map(({ message }) => `  ${message}`)].join('\n'));
}

async function awaitedFeeds(deployment: Deployment, { feeds = [] }: WaitOptions): Promise<AwaitedFeed[]> {
  if (feeds.length === 0) return [];
  const all = await readFeeds(deployment);
  return feeds.flatMap((wanted) =>
    all
      .filter(({ topics }) => topics.pipeline.name === wanted.pipeline)
      .map(({ topics, records, partitions }) => {
        const about = { feed: wanted.feed, inputTopic: topics.events.name };
        const record = records.find((one) => feedKey(one) === feedKey(wanted));
        // A removal or a replay puts nothing on the input topic, and leaves no record.
        if (!record)
          return { ...about, startedAt: performance.timeOrigin, count: { sent: 0, arrived: 0, rejected: 0 } };
        const { startedAt } = record;
        const rivals = records.filter(({ updatedAt }) => updatedAt >= startedAt).length;
        const isRecent = startedAt >= performance.timeOrigin && rivals <= MAX_RIVALS;
        const isOld = record.updatedAt < performance.timeOrigin;
        return { ...about, startedAt, isOld, count: countFeed(record, partitions, isRecent) };
      }),
  );
}

async function progressOf(deployment: Deployment, on: StageName[], options: WaitOptions): Promise<ShowProgress> {
  const feeds = await readFeeds(deployment);
  const wanted = new Set(options.feeds?.map(feedKey));
  const sent = feeds.flatMap(({ records }) => records.filter((one) => wanted.has(feedKey(one))).map((one) => one.sent));
  const firstEnds = await inputEnds(deployment, 'enrichment', 'end');
  const done = new ShareDone(Math.max(sum(sent), await lagBehind(deployment, 'enrichment', firstEnds)));
  const read = async (service: StageName): Promise<[StageName, Reading]> => {
    const ends: Offsets = await inputEnds(deployment, service, 'stableEnd');
    const end = sum(ends.values());
    return [service, { end, position: end - (await lagBehind(deployment, service, ends)) }];
  };
  const operators = STAGES.filter((service) => service !== 'enrichment' && !service.endsWith('-sink'));
  const tiers = [operators, on.filter((service) => service.endsWith('-sink'))];
  let shownAt = 0;
  return async (service, lag) => {
    if (Date.now() - shownAt < PROGRESS_INTERVAL_MS) return;
    // From upstream down, so that each end holds all that the stage before had done.
    const unread = service === 'enrichment' ? lag : 0;
    const readings: Map<StageName, Reading>[] = [];
    for (const tier of tiers) readings.push(new Map(await Promise.all(tier.map(read))));
    shownAt = Date.now();
    options.onProgress?.(done.update(unread, readings), service, lag);
  };
}

function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

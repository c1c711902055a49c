import { type Deployment, latestOf, withDeployment } from '../../libs/deployment/deployment.ts';
import { GroupRunner } from '../../libs/runtime/group-runner.ts';
import type { WorkContext } from '../../libs/runtime/worker.ts';
import { together } from '../../libs/service/abort.ts';
import { collectGarbageIfDue } from '../../libs/service/garbage.ts';
import { pause } from '../../libs/service/patience.ts';
import { counted } from '../../libs/service/reporter.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import { bodyOf } from '../../libs/sinks/webhook/message.ts';
import type { Webhook } from '../../libs/sinks/webhook/webhook.ts';
import { HOUR_MS } from '../../libs/streams/time.ts';
import type { WaitingMessage } from '../../libs/topology/delivery.ts';
import { Courier } from './courier.ts';
import { type Horizons, HorizonWatch } from './horizon-watch.ts';
import { isNews } from './news.ts';
import { Outbox } from './outbox.ts';
import { type SeenChange, SpellReader } from './spell-reader.ts';

const READ_INTERVAL_MS = 400;
const REVIEW_INTERVAL_MS = 1000;

/** The group gives the one partition of the notifier's state to one replica, and the others stand by. */
export function notify(service: ServiceContext, webhooks: readonly Webhook[]): Promise<void> {
  return withDeployment({ ...service, skipsStoredTables: true }, (deployment) => {
    const { cluster, topology } = deployment;
    const work = (context: WorkContext): Promise<void> => lead(deployment, service, webhooks, context);
    return new GroupRunner(cluster, topology.groupOf('notifier'), [topology.deliveries], work, service).run(
      service.signal,
    );
  });
}

async function lead(
  deployment: Deployment,
  service: ServiceContext,
  webhooks: readonly Webhook[],
  context: WorkContext,
): Promise<void> {
  const outbox = await Outbox.open(deployment, context);
  await enrol(outbox, webhooks, service);
  const couriers = webhooks.map((webhook) => new Courier(webhook, outbox, service));
  const review = async (signal: AbortSignal): Promise<void> => {
    for (; !signal.aborted; await pause(REVIEW_INTERVAL_MS, signal)) {
      for (const courier of couriers) await courier.review(Date.now());
      collectGarbageIfDue();
    }
  };
  try {
    await together(context.signal, [
      (signal) => watchSpells(deployment, outbox, signal),
      review,
      ...couriers.map((courier) => (signal: AbortSignal) => courier.run(signal)),
    ]);
  } finally {
    // Another replica may lead from now on.
    service.metrics.webhookWaiting.reset();
    service.metrics.webhookDelay.reset();
    for (const { name } of webhooks) await service.reportProblem(name, undefined);
  }
}

/** Notes when each new webhook came, and drops what waited for one that is gone. */
async function enrol(outbox: Outbox, webhooks: readonly Webhook[], { log }: ServiceContext): Promise<void> {
  const { place } = outbox;
  const kept = new Set(webhooks.map(({ id }) => id).filter((id) => id in place.webhooks));
  const orphans = outbox.waiting.filter(({ webhook }) => !kept.has(webhook));
  if (orphans.length > 0) log.warn(`dropping ${counted(orphans.length, 'message')} for webhooks that were taken away`);
  await outbox.remove(orphans);
  const since = Object.fromEntries(webhooks.map(({ id }) => [id, place.webhooks[id] ?? Date.now()]));
  await outbox.add([], { ...place, webhooks: since });
}

async function watchSpells(deployment: Deployment, outbox: Outbox, signal: AbortSignal): Promise<void> {
  const { topology } = deployment;
  const reader = new SpellReader(deployment, outbox.place.offsets, signal);
  const watch = new HorizonWatch(deployment, signal);
  let { horizons }: { horizons: Horizons } = outbox.place;
  const newsAmong = async (changes: readonly SeenChange[]): Promise<SeenChange[]> => {
    const [clocks, feeds] = await Promise.all([watch.clocks(), latestOf(deployment, topology.feeds, 'end', signal)]);
    return changes.filter((change) =>
      isNews(change, { horizons, clocks, feeds, parameters: topology.settings.parameters }),
    );
  };
  for (; !signal.aborted; await pause(READ_INTERVAL_MS, signal)) {
    const next = await watch.next();
    const changes = (await reader.read()).filter(({ type }) => type !== 'grown');
    const news = changes.length > 0 ? await newsAmong(changes) : [];
    horizons = next ?? horizons;
    const { webhooks, horizons: stored } = outbox.place;
    if (changes.length === 0 && !hasMoved(stored, horizons)) continue;
    await outbox.add(messagesOf(news, webhooks), { offsets: reader.offsets, webhooks, horizons });
  }
}

function messagesOf(news: readonly SeenChange[], webhooks: Readonly<Record<string, number>>): WaitingMessage[] {
  const madeAt = Date.now();
  return news.flatMap((change) =>
    Object.entries(webhooks)
      .filter(([, since]) => change.writtenAt >= since)
      .map(([webhook]) => ({ webhook, id: change.id, body: bodyOf(change.table, change), madeAt })),
  );
}

/** Whether it is worth a commit. */
function hasMoved(stored: Horizons, horizons: Horizons): boolean {
  return Object.entries(horizons).some(
    ([pipeline, { run, clock }]) => run !== stored[pipeline]?.run || clock - stored[pipeline].clock > HOUR_MS,
  );
}

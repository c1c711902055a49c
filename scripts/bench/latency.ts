/** How long live events, and corrections of them, take to show in MySQL. */
import { Cluster } from '../../libs/kafka/cluster.ts';
import { Registry } from '../../libs/kafka/registry.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { Patience, pause } from '../../libs/service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../../libs/service/read-connections.ts';
import type { Figures } from './engines.ts';
import {
  AIRPORTS,
  CORRECTED,
  correctionDueMs,
  correctionsSettled,
  type DueEvent,
  liveEvents,
  ORDINARY_PER_ROUND,
  ordinaryDueMs,
  ROUND_MS,
  ROUNDS_BACK,
} from './live-events.ts';
import type { Sandbox } from './sandbox.ts';
import { percentile } from './statistics.ts';

const WARM_UP_MS = ROUNDS_BACK * ROUND_MS;
const SEND_EVERY_MS = 10;
const POLL_MS = 5;
const PATIENCE_MS = 120_000;
const TOTALS =
  'SELECT state, SUM(departures) AS departures, SUM(cancellations) AS cancellations FROM flight_state_daily GROUP BY state';

/** From the moment an event is due to be sent until a query shows it. It ends when every state's totals are exact. */
export async function measureLatency(sandbox: Sandbox, seconds: number, hasCorrections: boolean): Promise<Figures> {
  const rounds = ROUNDS_BACK + (seconds * 1000) / ROUND_MS;
  const events = liveEvents(rounds, hasCorrections);
  // Not as a deployment, which would set an earlier release's topics up in today's way.
  const patience = new Patience(PATIENCE_MS, console);
  const cluster = new Cluster(readKafkaSettings(sandbox.env), patience);
  return inScope(undefined, async ({ signal }) => {
    const { flightShape, flightCodec } = sandbox.release;
    const topic = { ...sandbox.topology.topicsOf(flights).events, shape: flightShape };
    const registry = new Registry(readRegistrySettings(sandbox.env), patience, signal);
    await registry.register([topic]);
    const writer = await patience.retry(() => TransactionalWriter.open(cluster, sandbox.id, signal));
    const startedAt = performance.now();
    const elapsedMs = (): number => performance.now() - startedAt;
    const send = async (): Promise<void> => {
      for (let next = 0; next < events.length; await pause(SEND_EVERY_MS)) {
        const transaction = new Transaction();
        for (const now = elapsedMs(); (events[next]?.dueMs ?? Infinity) <= now; next++) {
          const { lane, event } = events[next] as DueEvent;
          transaction
            .to(topic.name, lane % topic.partitions)
            .append(null, registry.headerOf(topic.name), flightCodec.encode(event));
        }
        await writer.commit(transaction);
      }
    };
    const [figures] = await Promise.all([watch(sandbox, rounds, hasCorrections, elapsedMs), send()]);
    return figures;
  }).finally(() => cluster.close());
}

async function watch(
  { database }: Sandbox,
  rounds: number,
  hasCorrections: boolean,
  elapsedMs: () => number,
): Promise<Figures> {
  const corrections = hasCorrections ? rounds - ROUNDS_BACK : 0;
  const latencies: number[] = [];
  const seen = AIRPORTS.map(() => 0);
  let longestWrongMs = 0;
  for (let isExact = false; !isExact; await pause(POLL_MS)) {
    const rows = await database.query(TOTALS);
    const now = elapsedMs();
    const total = (code: string, column: string): number =>
      Number(rows.find(({ state }) => state === code)?.[column] ?? 0);
    const [departures, cancellations] = [total(CORRECTED.state, 'departures'), total(CORRECTED.state, 'cancellations')];
    const settled = correctionsSettled(departures, cancellations);
    if (settled < corrections) longestWrongMs = Math.max(longestWrongMs, now - correctionDueMs(settled));
    isExact = cancellations === corrections && departures === 2 * (rounds - corrections);
    for (const [lane, [state]] of AIRPORTS.entries()) {
      const count = total(state, 'departures');
      isExact &&= count === Math.ceil((rounds * ORDINARY_PER_ROUND - lane) / AIRPORTS.length);
      for (; (seen[lane] as number) < count; (seen[lane] as number)++) {
        const dueMs = ordinaryDueMs((seen[lane] as number) * AIRPORTS.length + lane);
        if (dueMs >= WARM_UP_MS) latencies.push(now - dueMs);
      }
    }
    if (!isExact && now > rounds * ROUND_MS + PATIENCE_MS)
      throw new OperationError(`The totals of the live events did not come right: ${JSON.stringify(rows)}`);
  }
  const [p50, p99] = [percentile(latencies, 0.5), percentile(latencies, 0.99)];
  return hasCorrections
    ? {
        'corrections.latencyP50Ms': p50,
        'corrections.latencyP99Ms': p99,
        'corrections.longestWrongSeconds': longestWrongMs / 1000,
      }
    : { latencyP50Ms: p50, latencyP99Ms: p99 };
}

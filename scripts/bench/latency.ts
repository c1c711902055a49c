import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import type { FlightEvent } from '../../libs/pipelines/flights/event.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import { pause } from '../../libs/service/patience.ts';
import { HOUR_MS } from '../../libs/streams/time.ts';
import type { Figures } from './engines.ts';
import type { Sandbox } from './sandbox.ts';
import { percentile } from './statistics.ts';

/** Each in a state of its own, and sent to one partition, so that a state's count tells which events have arrived. */
const AIRPORTS = Object.entries({
  GA: 'ATL',
  IL: 'ORD',
  TX: 'DFW',
  CO: 'DEN',
  CA: 'LAX',
  NY: 'JFK',
  WA: 'SEA',
  NV: 'LAS',
  FL: 'MCO',
  NC: 'CLT',
  AZ: 'PHX',
  NJ: 'EWR',
  MA: 'BOS',
  MN: 'MSP',
  MI: 'DTW',
  PA: 'PHL',
  UT: 'SLC',
  MD: 'BWI',
  OR: 'PDX',
  MO: 'STL',
});

/** One event a millisecond. */
const WARM_UP_EVENTS = 5000;
const EVENTS = WARM_UP_EVENTS + 20_000;
const SEND_EVERY_MS = 10;
const POLL_MS = 5;
/** Event time runs as fast as it would in real traffic of this density: 1,000 events are half an hour. */
const EVENT_STEP_MS = 2000;

/** From the moment an event is due to be sent until a query shows it. */
export async function measureLatency(sandbox: Sandbox): Promise<Figures> {
  const latencies: number[] = [];
  await sandbox.onKafka(({ cluster, registry, topology }) =>
    inScope(undefined, async ({ signal }) => {
      const topic = topology.topicsOf(flights).events;
      await registry.register([topic]);
      const writer = await cluster.patience.retry(() => TransactionalWriter.open(cluster, sandbox.id, signal));
      const startedAt = performance.now();
      const send = async (): Promise<void> => {
        for (let next = 0; next < EVENTS; await pause(SEND_EVERY_MS)) {
          const transaction = new Transaction();
          for (; next < Math.min(performance.now() - startedAt, EVENTS); next++) {
            const partition = (next % AIRPORTS.length) % topic.partitions;
            transaction.add({ topic, partition, key: null, value: eventNumber(next) }, registry);
          }
          await writer.commit(transaction);
        }
      };
      const watch = async (): Promise<void> => {
        for (const seen = AIRPORTS.map(() => 0); latencies.length < EVENTS - WARM_UP_EVENTS; await pause(POLL_MS)) {
          const rows = await sandbox.database.query(
            'SELECT state, SUM(departures) AS n FROM flight_state_daily GROUP BY state',
          );
          const now = performance.now() - startedAt;
          for (const { state, n } of rows) {
            const index = AIRPORTS.findIndex(([code]) => code === state);
            for (; (seen[index] as number) < Number(n); (seen[index] as number)++) {
              const event = (seen[index] as number) * AIRPORTS.length + index;
              if (event >= WARM_UP_EVENTS) latencies.push(now - event);
            }
          }
        }
      };
      await Promise.all([send(), watch()]);
    }),
  );
  return { latencyP50Ms: percentile(latencies, 0.5), latencyP99Ms: percentile(latencies, 0.99) };
}

function eventNumber(number: number): FlightEvent {
  const airport = (index: number): string => AIRPORTS[index % AIRPORTS.length]?.[1] as string;
  const time = Date.UTC(2024, 0, 1) + number * EVENT_STEP_MS;
  return {
    kind: 'DEPARTURE',
    time,
    feed: '',
    mark: null,
    flight: `ZZ${number}`,
    tailNumber: '',
    origin: airport(number),
    destination: airport(number + 7),
    scheduledDeparture: time,
    scheduledArrival: time + 2 * HOUR_MS,
    departure: null,
  };
}

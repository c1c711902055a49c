/** How many events one ingest process takes. */
import type { Environment } from '../../libs/service/environment.ts';
import type { Figures } from './engines.ts';
import type { MeasuredProcess } from './measured-process.ts';
import { flightLine, flightPoster } from './post-events.ts';
import { Sandbox } from './sandbox.ts';
import { percentile } from './statistics.ts';

const LINES = 1000;
const CLIENTS = 4;
const ORIGINS = ['ATL', 'ORD', 'DFW', 'DEN', 'LAX', 'JFK', 'SEA', 'MIA'];

/** Each request has 1,000 synthetic flights and an Idempotency-Key. No other service runs, and nothing reads the events. */
export function ingestRate(servers: Environment, _folder: string, requests = 500): Promise<Figures> {
  const bodies = Array.from({ length: requests }, (_, request) => bodyOf(request));
  return Sandbox.use(servers, {}, async (sandbox) => {
    const [ingest] = (await sandbox.startServices(['ingest'])) as [MeasuredProcess];
    const post = await flightPoster(ingest);
    const round = async (name: string, clients: number): Promise<{ perSecond: number; waitsMs: number[] }> => {
      const waitsMs: number[] = [];
      const unsent = bodies.entries();
      const startedAt = performance.now();
      const client = async (): Promise<void> => {
        for (const [index, body] of unsent) {
          const sentAt = performance.now();
          await post(body, LINES, `${name}-${index}`);
          waitsMs.push(performance.now() - sentAt);
        }
      };
      await Promise.all(Array.from({ length: clients }, client));
      return { perSecond: (requests * LINES * 1000) / (performance.now() - startedAt), waitsMs };
    };
    await round('warm-up', CLIENTS);
    const cpuBefore = ingest.usage().cpuSeconds;
    const together = await round('together', CLIENTS);
    const cpuSeconds = ingest.usage().cpuSeconds - cpuBefore;
    return {
      'ingest.eventsPerSecond': together.perSecond,
      'ingest.answerP99Ms': percentile(together.waitsMs, 0.99),
      'ingest.cpuSecondsPerMillion': (cpuSeconds * 1e6) / (requests * LINES),
      'ingest.oneClientEventsPerSecond': (await round('alone', 1)).perSecond,
      'ingest.peakRssMb': ingest.usage().peakRssMb,
    };
  });
}

function bodyOf(request: number): string {
  const numbers = Array.from({ length: LINES }, (_, line) => request * LINES + line);
  return numbers
    .map((number) =>
      flightLine('D', number % 10_000, ORIGINS[number % ORIGINS.length] as string, Date.UTC(2024, 0) + number * 2000),
    )
    .join('\n');
}

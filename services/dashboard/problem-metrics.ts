import { answerWithin } from '../../libs/service/deadline.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';

/** Less often than Prometheus may scrape, as each look opens connections. */
const LOOK_INTERVAL_MS = 10_000;
/** A scrape must not time out because Kafka does; it then gets what the look before found. */
const SCRAPE_WAIT_MS = 2500;

/** Gives the alerts the problems that `taxiway status` shows. It looks only when it is scraped. */
export function exportProblems(context: ServiceContext): void {
  const { problems, healthKnown } = context.metrics;
  let looking = Promise.resolve();
  let dueAt = 0;
  const look = async (): Promise<void> => {
    dueAt = Infinity;
    try {
      const found = await (await import('./stream-status.ts')).lookForProblems(context);
      problems.reset();
      // Without a series, all being well would look like no data.
      if (found.length === 0) problems.set({ cause: 'none', subject: '' }, 0);
      for (const { cause, subject } of found) problems.set({ cause, subject }, 1);
      healthKnown.set(1);
    } catch (error) {
      // The problems last seen stay, as nothing says that they are over.
      context.log.warn(`cannot look for problems: ${(error as Error).message}`);
      healthKnown.set(0);
    }
    dueAt = Date.now() + LOOK_INTERVAL_MS;
  };
  context.metrics.beforeScrape(() => {
    if (Date.now() >= dueAt) looking = look();
    return answerWithin(SCRAPE_WAIT_MS, 'Kafka', looking).catch(() => undefined);
  });
}

import { setMaxListeners } from 'node:events';
import { type FastifyInstance, fastify } from 'fastify';
import { choice, type Environment, parseValue, wholeNumber } from './environment.ts';
import { OperationError } from './errors.ts';
import { createLogger, type Logger } from './logger.ts';
import { Metrics } from './metrics.ts';

export interface Health {
  /** False only if a restart would help. Waiting for a server is no reason. */
  isAlive(): boolean;
  isReady(): boolean;
}

export interface ServiceContext {
  readonly env: Environment;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** Aborts on SIGTERM or SIGINT. */
  readonly signal: AbortSignal;
  /** Until this is called the service is alive and not ready. */
  reportHealth(health: Health): void;
}

export interface Service {
  /** Adds routes beside `/metrics`, `/healthz` and `/readyz`. */
  routes?(http: FastifyInstance, context: ServiceContext): Promise<void> | void;
  /** Works until the signal aborts. Rejects only for a fault that waiting cannot mend. */
  run(context: ServiceContext): Promise<void>;
}

const STOP_DEADLINE_MS = 20_000;

/** What every service shares: logs, probes, metrics and a clean stop. */
export async function runService(name: string, service: Service, env: Environment): Promise<void> {
  const level = choice('debug', 'info', 'warn', 'error');
  const log = createLogger(name, parseValue(level, env.TAXIWAY_LOG_LEVEL || 'info', 'TAXIWAY_LOG_LEVEL'));
  const port = parseValue(wholeNumber(0, 65_535), env.TAXIWAY_HTTP_PORT || '0', 'TAXIWAY_HTTP_PORT');
  const host = env.TAXIWAY_HTTP_HOST || '127.0.0.1';
  const metrics = new Metrics(name);
  const signal = stopSignal(log);
  let health: Health = { isAlive: () => true, isReady: () => false };
  const reportHealth = (source: Health): void => {
    health = source;
  };
  const context: ServiceContext = { env, log, metrics, signal, reportHealth };

  const http = fastify({ forceCloseConnections: true });
  const probe = (path: string, passes: () => boolean): void => {
    http.get(path, (_request, reply) => (passes() ? reply.send('ok\n') : reply.code(503).send('not ok\n')));
  };
  probe('/healthz', () => health.isAlive());
  probe('/readyz', () => !signal.aborted && health.isReady());
  http.get('/metrics', async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.scrape()),
  );
  await service.routes?.(http, context);
  const url = await http.listen({ host, port }).catch((cause: NodeJS.ErrnoException) => {
    throw new OperationError(`Cannot listen on ${host}:${port} (${cause.code}); set TAXIWAY_HTTP_PORT.`, { cause });
  });
  log.info({ url }, 'started');

  try {
    await service.run(context);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await http.close();
  }
  log.info('stopped');
}

function stopSignal(log: Logger): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  for (const name of ['SIGTERM', 'SIGINT']) {
    process.once(name, () => {
      log.info({ signal: name }, 'stopping');
      controller.abort();
      setTimeout(() => {
        log.error('could not stop in time; uncommitted work will be done again');
        process.exit(1);
      }, STOP_DEADLINE_MS).unref();
    });
  }
  return controller.signal;
}

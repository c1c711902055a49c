import type { FastifyInstance } from 'fastify';
import { choice, type Environment, parseValue } from './environment.ts';
import { createLogger, type Logger } from './logger.ts';
import type { Metrics } from './metrics.ts';
import { createProbes, type Health } from './probes.ts';
import type { Problem } from './problem.ts';
import { untilStopped } from './until-stopped.ts';

export type { Health };

export interface ServiceContext {
  readonly env: Environment;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** Aborts on SIGTERM or SIGINT. */
  readonly signal: AbortSignal;
  /** Until this is called the service is alive and not ready. */
  reportHealth(health: Health): void;
  /** Says what is wrong with a topic or a table, or with `undefined` that nothing is. Repeats cost nothing. */
  reportProblem(subject: string, problem: Omit<Problem, 'subject'> | undefined): Promise<void>;
}

export interface Service {
  /** Adds routes beside `/metrics`, `/healthz` and `/readyz`. */
  routes?(http: FastifyInstance, context: ServiceContext): Promise<void> | void;
  /** Works until the signal aborts. Rejects only for a fault that waiting cannot mend. */
  run(context: ServiceContext): Promise<void>;
}

/** What every service shares: logs, probes, metrics and a clean stop. */
export function runService(name: string, service: Service, env: Environment): Promise<void> {
  const level = choice('debug', 'info', 'warn', 'error');
  const log = createLogger(name, parseValue(level, env.TAXIWAY_LOG_LEVEL || 'info', 'TAXIWAY_LOG_LEVEL'));
  return untilStopped(log, async (signal) => {
    let health: Health = { isAlive: () => true, isReady: () => false };
    const reportHealth = (source: Health): void => {
      health = source;
    };
    const problems = new Map<string, unknown>();
    const reportProblem: ServiceContext['reportProblem'] = async (subject, problem) => {
      if (problem) problems.set(subject, problem);
      else problems.delete(subject);
    };
    const { http, metrics, listen } = createProbes(name, env, {
      isAlive: () => health.isAlive(),
      isReady: () => !signal.aborted && problems.size === 0 && health.isReady(),
    });
    const context: ServiceContext = { env, log, metrics, signal, reportHealth, reportProblem };
    await service.routes?.(http, context);
    log.info({ url: await listen() }, 'started');
    try {
      await service.run(context);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      await http.close();
    }
    log.info('stopped');
  });
}

import { performance } from 'node:perf_hooks';
import type { FastifyInstance } from 'fastify';
import { inScope, together } from './abort.ts';
import { choice, type Environment, parseValue } from './environment.ts';
import { createLogger, type Logger } from './logger.ts';
import type { Metrics } from './metrics.ts';
import { pause } from './patience.ts';
import { createProbes, type Health } from './probes.ts';
import { StallWatch } from './stall-watch.ts';
import { type Publish, type Trouble, Troubles } from './troubles.ts';
import { untilStopped } from './until-stopped.ts';

export type { Health };

export interface ServiceContext {
  readonly env: Environment;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** Aborts on SIGTERM or SIGINT, and when another service of the process fails. */
  readonly signal: AbortSignal;
  /** Until this is called the service is alive and not ready. */
  reportHealth(health: Health): void;
  /** Says what is wrong with a topic or a table, or with `undefined` that nothing is. Repeats cost nothing. */
  reportProblem(subject: string, problem: Trouble | undefined): Promise<void>;
}

export interface Service {
  /** Why it cannot run with these settings, if the other services of a process are to run all the same. */
  whyLeftOut?(env: Environment): string | undefined;
  /** Adds routes beside `/metrics`, `/healthz` and `/readyz`. */
  routes?(http: FastifyInstance, context: ServiceContext): Promise<void> | void;
  /** Works until the signal aborts. Rejects only for a fault that waiting cannot mend. */
  run(context: ServiceContext): Promise<void>;
}

export interface NamedService {
  readonly name: string;
  readonly service: Service;
  /** Without it, the service's problems show only in its log and its probes. */
  readonly publish?: Publish;
}

const REVIEW_INTERVAL_MS = 2000;
/** A look for a stall asks Kafka for the lag. */
const REVIEWS_PER_LOOK = 3;

export function runService(name: string, service: Service, env: Environment): Promise<void> {
  return runServices(name, [{ name, service }], env);
}

/** What every service shares: logs, probes, metrics and a clean stop. The first to fail stops the others. */
export function runServices(processName: string, services: readonly NamedService[], env: Environment): Promise<void> {
  const levels = choice('debug', 'info', 'warn', 'error');
  const level = parseValue(levels, env.TAXIWAY_LOG_LEVEL || 'info', 'TAXIWAY_LOG_LEVEL');
  const log = createLogger(processName, level);
  return untilStopped(log, (stop) =>
    inScope(stop, async (scope) => {
      const { signal } = scope;
      const { http, metrics, listen } = createProbes(processName, env, {
        isAlive: () => hosted.every(({ health }) => health.isAlive()),
        isReady: () => !signal.aborted && hosted.every((one) => one.isReady),
        reasons: () => hosted.flatMap((one) => one.reasons),
      });
      const isLeftOut = ({ name, service }: NamedService): boolean => {
        const why = name === processName ? undefined : service.whyLeftOut?.(env);
        if (why) log.warn(`${name} is left out. ${why}`);
        return why !== undefined;
      };
      const hosted: Hosted[] = services
        .filter((one) => !isLeftOut(one))
        .map((one) =>
          one.name === processName
            ? new Hosted(one, { env, signal, log, metrics })
            : new Hosted(one, { env, signal, log: createLogger(one.name, level), metrics: metrics.of(one.name) }),
        );
      for (const one of hosted) await one.addRoutes(http);
      log.info({ url: await listen() }, 'started');
      const works = hosted.map((one) => () => one.run(() => scope.abort()));
      await together(undefined, works).finally(() => http.close());
      log.info('stopped');
    }),
  );
}

/** One service of the process. */
class Hosted {
  health: Health = { isAlive: () => true, isReady: () => false };
  readonly #named: NamedService;
  readonly #troubles: Troubles;
  readonly #context: ServiceContext;

  constructor(named: NamedService, given: Pick<ServiceContext, 'env' | 'signal' | 'log' | 'metrics'>) {
    this.#named = named;
    this.#troubles = new Troubles(named.name, named.publish ?? (async () => undefined));
    this.#context = {
      ...given,
      reportHealth: (health) => {
        this.health = health;
      },
      reportProblem: (subject, problem) => this.#troubles.report(subject, problem),
    };
    const warn = given.log.warn.bind(given.log) as (...parts: unknown[]) => void;
    given.log.warn = (...parts: unknown[]) => {
      this.#troubles.sawWarning(String(parts.at(-1)));
      warn(...parts);
    };
  }

  /** Of the problems only a refusal counts, as the service works on after a loss. */
  get isReady(): boolean {
    return this.health.isReady() && !this.#troubles.current.some(({ cause }) => cause === 'refused-topic');
  }

  get reasons(): string[] {
    if (this.isReady) return [];
    const messages = this.#troubles.current.map(({ message }) => message);
    return (messages.length > 0 ? messages : ['not ready']).map((message) => `${this.#named.name}: ${message}`);
  }

  async addRoutes(http: FastifyInstance): Promise<void> {
    await this.#named.service.routes?.(http, this.#context);
  }

  async run(stopOthers: () => void): Promise<void> {
    try {
      await inScope(this.#context.signal, ({ signal }) => {
        if (this.#named.publish) void this.#keepReviewing(signal);
        return this.#named.service.run(this.#context);
      });
    } catch (error) {
      if (!this.#context.signal.aborted) {
        stopOthers();
        await this.#troubles.end(error);
        throw error;
      }
    }
    await this.#troubles.end();
  }

  async #keepReviewing(signal: AbortSignal): Promise<void> {
    const watch = new StallWatch();
    let stall: string | undefined;
    for (let round = 1; !signal.aborted; round++) {
      if (round % REVIEWS_PER_LOOK === 0) {
        const activity = await this.#context.metrics.activity().catch(() => undefined);
        const { user, system } = process.cpuUsage();
        const effort = { cpuMs: (user + system) / 1000, loopMs: performance.eventLoopUtilization().active };
        stall = activity && watch.see({ ...activity, ...effort, isReady: this.health.isReady() }, Date.now());
      }
      await this.#troubles.review(this.health.isReady(), stall);
      await pause(REVIEW_INTERVAL_MS, signal);
    }
  }
}

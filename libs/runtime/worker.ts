import { nameOf, type TopicPartition } from '../kafka/cluster.ts';
import { inScope } from '../service/abort.ts';
import { UnavailableError } from '../service/errors.ts';
import type { Logger } from '../service/logger.ts';
import { pause } from '../service/patience.ts';

export interface WorkContext {
  readonly source: TopicPartition;
  /** Aborts when the partition moves away or the service stops. */
  readonly signal: AbortSignal;
  /** Says that all before `offset` is durable. The first call makes the partition ready. */
  reportPosition(offset: number): void;
}

/** Works on one partition until the signal aborts. After an `UnavailableError` it is begun again, from nothing. */
export type Work = (context: WorkContext) => Promise<void>;

export interface Supervisor {
  readonly log: Logger;
  /** Resolves once the group has confirmed, after this call, that this member is still part of it. */
  confirmed(signal: AbortSignal): Promise<void>;
  moved(): void;
  failed(error: unknown): void;
}

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1500;

/** Keeps the work on one partition going. */
export class Worker {
  readonly source: TopicPartition;
  position: number | undefined;
  isReady = false;
  readonly #controller = new AbortController();
  readonly #done: Promise<void>;

  constructor(source: TopicPartition, work: Work, supervisor: Supervisor) {
    this.source = source;
    this.#done = this.#supervise(work, supervisor).catch(supervisor.failed);
  }

  stop(): Promise<void> {
    this.#controller.abort();
    return this.#done;
  }

  async #supervise(work: Work, supervisor: Supervisor): Promise<void> {
    const { source } = this;
    const stop = this.#controller.signal;
    let pauseMs = FIRST_PAUSE_MS;
    const reportPosition = (offset: number): void => {
      this.isReady = true;
      if (offset === this.position) return;
      this.position = offset;
      pauseMs = FIRST_PAUSE_MS;
      supervisor.moved();
    };
    while (!stop.aborted) {
      try {
        await inScope(stop, ({ signal }) => work({ source, signal, reportPosition }));
      } catch (error) {
        if (stop.aborted) return;
        if (!(error instanceof UnavailableError)) throw error;
        supervisor.log.warn({ partition: nameOf(source) }, `${error.message}; starting again from the last commit`);
      }
      this.isReady = false;
      await pause(pauseMs, stop);
      pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
      // One that was fenced because it lost the partition must not fence the new owner in turn.
      await supervisor.confirmed(stop);
    }
  }
}

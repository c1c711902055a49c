import { pause } from '../../libs/service/patience.ts';
import { counted } from '../../libs/service/reporter.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import type { Failure, Webhook } from '../../libs/sinks/webhook/webhook.ts';
import type { Outbox } from './outbox.ts';

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 60_000;
const LONGEST_ASKED_PAUSE_MS = 600_000;
/** How long a message may wait before that is a problem: at a receiver that refuses it, and at one that is slow. */
const FAILING_AFTER_MS = 10_000;
const SLOW_AFTER_MS = 60_000;

/** Takes one webhook's messages to it, one at a time. It gives none up, as a later one must not overtake it. */
export class Courier {
  readonly #webhook: Webhook;
  readonly #outbox: Outbox;
  readonly #service: Pick<ServiceContext, 'log' | 'metrics' | 'reportProblem'>;
  #failure: Failure | undefined;

  constructor(webhook: Webhook, outbox: Outbox, service: Pick<ServiceContext, 'log' | 'metrics' | 'reportProblem'>) {
    this.#webhook = webhook;
    this.#outbox = outbox;
    this.#service = service;
  }

  async run(signal: AbortSignal): Promise<void> {
    const { id, name: webhook } = this.#webhook;
    const { log, metrics } = this.#service;
    for (const result of ['delivered', 'failed']) metrics.webhookMessages.inc({ webhook, result }, 0);
    for (let pauseMs = FIRST_PAUSE_MS; !signal.aborted; ) {
      const message = await this.#outbox.nextFor(id, signal);
      this.#failure = await this.#webhook.post(message, signal);
      if (signal.aborted) return;
      metrics.webhookMessages.inc({ webhook, result: this.#failure ? 'failed' : 'delivered' });
      if (this.#failure) {
        log.warn({ webhook, id: message.id }, `not delivered yet: ${this.#failure.why}`);
        const askedMs = Math.min(this.#failure.retryAfterMs, LONGEST_ASKED_PAUSE_MS);
        await pause(Math.max(pauseMs * (0.5 + Math.random() / 2), askedMs), signal);
        pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
      } else {
        log.info({ webhook, id: message.id }, 'delivered');
        await this.#outbox.remove([message]);
        pauseMs = FIRST_PAUSE_MS;
      }
    }
  }

  /** Brings the metrics, and the problem that `status` shows, up to date. */
  review(now: number): Promise<void> {
    const { id, name: webhook } = this.#webhook;
    const { metrics, reportProblem } = this.#service;
    const waiting = this.#outbox.waitingFor(id);
    const delayMs = now - (waiting[0]?.madeAt ?? now);
    metrics.webhookWaiting.set({ webhook }, waiting.length);
    metrics.webhookDelay.set({ webhook }, delayMs / 1000);
    if (delayMs < (this.#failure ? FAILING_AFTER_MS : SLOW_AFTER_MS)) return reportProblem(webhook, undefined);
    const message =
      `The webhook ${webhook} ${this.#failure ? `takes no alerts: ${this.#failure.why}` : 'is slow'}. ` +
      `It is ${counted(waiting.length, 'message')} and ${Math.round(delayMs / 1000)} s behind; none is lost. ` +
      '`taxiway test-alert` tries it.';
    return reportProblem(webhook, { cause: 'webhook-failing', message });
  }
}

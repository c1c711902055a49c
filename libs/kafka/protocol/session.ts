import type { KafkaSettings } from '../../service/connections.ts';
import { KafkaError } from './errors.ts';
import type { Broker } from './kafkajs.ts';
import { Link } from './link.ts';

export const REQUEST_TIMEOUT_MS = 10_000;

export type ThrottleListener = (address: string, durationMs: number) => void;

/** One user's connections. A broker answers each connection in order, so whoever may wait long has a session of its own. */
export class Session {
  readonly #settings: KafkaSettings;
  readonly #links = new Map<string, Link>();
  readonly #onThrottle: ThrottleListener;
  #isClosed = false;

  constructor(settings: KafkaSettings, onThrottle: ThrottleListener, signal?: AbortSignal) {
    this.#onThrottle = onThrottle;
    this.#settings = settings;
    if (signal?.aborted) this.close();
    signal?.addEventListener('abort', () => this.close(), { once: true });
  }

  async call<T>(address: string, request: (broker: Broker) => Promise<T>, timeoutMs = REQUEST_TIMEOUT_MS): Promise<T> {
    if (this.#isClosed) throw new KafkaError('the connection to Kafka is closed');
    let link = this.#links.get(address);
    if (!link || link.isClosed) {
      link = new Link(address, this.#settings, (durationMs) => this.#onThrottle(address, durationMs));
      this.#links.set(address, link);
    }
    return link.call(request, timeoutMs);
  }

  /** Closes the connections that are throttled for longer than this, so that the next call opens another. */
  dropThrottled(longerThanMs: number): void {
    for (const link of this.#links.values()) if (link.throttledUntil > Date.now() + longerThanMs) link.close();
  }

  close(): void {
    this.#isClosed = true;
    for (const link of this.#links.values()) link.close();
  }
}

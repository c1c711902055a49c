import type { Problem } from './problem.ts';

/** Makes a service's problems known beyond its process. By subject, which is empty for the service itself. */
export type Publish = (service: string, changes: ReadonlyMap<string, Trouble | undefined>) => Promise<void>;
export type Trouble = Omit<Problem, 'subject'>;

const ITSELF = '';
const RETRY = /\b(trying|starting) again\b/;
/** Leaders move and members are fenced now and then; only a run of retries is trouble. */
const FAILING_AFTER_MS = 10_000;
const RECOVERED_AFTER_MS = 20_000;
/** A killed process withdraws nothing, so what still holds is said again, and readers drop what is not. */
export const REPEAT_AFTER_MS = 15_000;
const MAX_MESSAGE = 2000;

/** What is wrong with one service, as far as it knows itself. */
export class Troubles {
  readonly #service: string;
  readonly #publish: Publish;
  readonly #current = new Map<string, Trouble>();
  readonly #unsent = new Set<string>();
  #retries: { readonly since: number; readonly at: number; readonly message: string } | undefined;
  #hasBeenReady = false;
  #sentAt = 0;
  #sending = Promise.resolve();

  constructor(service: string, publish: Publish) {
    this.#service = service;
    this.#publish = publish;
  }

  get current(): Trouble[] {
    return [...this.#current.values()];
  }

  async report(subject: string, trouble: Trouble | undefined): Promise<void> {
    this.#set(subject, trouble);
    if (this.#unsent.has(subject)) await this.#send();
    else await this.#sending;
  }

  sawWarning(message: string): void {
    if (!RETRY.test(message)) return;
    const at = Date.now();
    const since = this.#retries && at - this.#retries.at < RECOVERED_AFTER_MS ? this.#retries.since : at;
    this.#retries = { since, at, message };
  }

  /** To be called every few seconds. `stall` says how the service hangs, if it does. */
  review(isReady: boolean, stall?: string): Promise<void> {
    const now = Date.now();
    const { since = 0, at = 0, message = '' } = this.#retries ?? {};
    const isFailing = at - since >= FAILING_AFTER_MS && now - at < RECOVERED_AFTER_MS;
    const stuck = stall === undefined ? undefined : ({ cause: 'service-stuck', message: stall } as const);
    this.#set(ITSELF, isFailing ? { cause: 'service-failing', message } : stuck);
    if (isReady && !this.#hasBeenReady) {
      // Whatever an earlier process died of is over.
      this.#hasBeenReady = true;
      this.#unsent.add(ITSELF);
    }
    if (now - this.#sentAt >= REPEAT_AFTER_MS) for (const subject of this.#current.keys()) this.#unsent.add(subject);
    return this.#send();
  }

  /** Leaves the error that the service ends with, if any, and withdraws all else. */
  end(error?: unknown): Promise<void> {
    for (const subject of [...this.#current.keys()]) this.#set(subject, undefined);
    if (error !== undefined) {
      this.#set(ITSELF, { cause: 'service-down', message: error instanceof Error ? error.message : String(error) });
    }
    return this.#send();
  }

  #set(subject: string, trouble: Trouble | undefined): void {
    // A text that changes at each retry is no news; the next repeat carries it.
    if (this.#current.get(subject)?.cause !== trouble?.cause) this.#unsent.add(subject);
    if (trouble) this.#current.set(subject, { cause: trouble.cause, message: trouble.message.slice(0, MAX_MESSAGE) });
    else this.#current.delete(subject);
  }

  /** It never fails: Kafka itself may be the trouble, and the next review tries again. */
  #send(): Promise<void> {
    this.#sending = this.#sending.then(async () => {
      const changes = new Map([...this.#unsent].map((subject) => [subject, this.#current.get(subject)]));
      if (changes.size === 0) return;
      this.#unsent.clear();
      try {
        await this.#publish(this.#service, changes);
        if ([...this.#current.keys()].every((subject) => changes.has(subject))) this.#sentAt = Date.now();
      } catch {
        for (const subject of changes.keys()) this.#unsent.add(subject);
      }
    });
    return this.#sending;
  }
}

import { EventEmitter, once } from 'node:events';
import { type Deployment, latestOf } from '../../libs/deployment/deployment.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import type { WorkContext } from '../../libs/runtime/worker.ts';
import { type Delivery, type NotifierPlace, PLACE_KEY, type WaitingMessage } from '../../libs/topology/delivery.ts';

type Changes = readonly (readonly [key: string, value: Delivery | null])[];

/** The messages that wait, in order. They commit with the place of the records that gave them, so none is made twice. */
export class Outbox {
  readonly #stored: Map<string, Delivery>;
  readonly #write: (changes: Changes) => Promise<void>;
  readonly #events = new EventEmitter().setMaxListeners(0);
  #writing = Promise.resolve();

  constructor(stored: Map<string, Delivery>, write: (changes: Changes) => Promise<void>) {
    this.#stored = stored;
    this.#write = write;
  }

  /** Fences off whoever had it before. */
  static async open(deployment: Deployment, { signal, reportPosition }: WorkContext): Promise<Outbox> {
    const { cluster, registry, topology } = deployment;
    const topic = topology.deliveries;
    await registry.register([topic]);
    const writer = await TransactionalWriter.open(cluster, topic.name, signal);
    return new Outbox(await latestOf(deployment, topic, 'end', signal), async (changes) => {
      const transaction = new Transaction();
      for (const [key, value] of changes) transaction.add({ topic, partition: 0, key, value }, registry);
      const [first] = await writer.commitAndLocate(transaction);
      // Past the mark of the commit, so that lag monitors see none.
      reportPosition((first?.offset ?? 0) + changes.length + 1);
    });
  }

  get place(): NotifierPlace {
    return this.#stored.get(PLACE_KEY)?.place ?? { offsets: {}, webhooks: {}, horizons: {} };
  }

  /** The oldest first. */
  get waiting(): WaitingMessage[] {
    return [...this.#stored.values()].flatMap(({ message }) => message ?? []);
  }

  waitingFor(webhook: string): WaitingMessage[] {
    return this.waiting.filter((message) => message.webhook === webhook);
  }

  async nextFor(webhook: string, signal: AbortSignal): Promise<WaitingMessage> {
    for (;;) {
      const [message] = this.waitingFor(webhook);
      if (message) return message;
      await once(this.#events, 'change', { signal });
    }
  }

  add(messages: readonly WaitingMessage[], place: NotifierPlace): Promise<void> {
    const added = messages.map((message) => [keyOf(message), { place: null, message }] as const);
    return this.#commit([...added, [PLACE_KEY, { place, message: null }]]);
  }

  remove(messages: readonly WaitingMessage[]): Promise<void> {
    return this.#commit(messages.map((message) => [keyOf(message), null]));
  }

  /** After one failure all fail, and the outbox must be opened again. */
  #commit(changes: Changes): Promise<void> {
    this.#writing = this.#writing.then(async () => {
      if (changes.length > 0) await this.#write(changes);
      for (const [key, value] of changes) {
        if (value) this.#stored.set(key, value);
        else this.#stored.delete(key);
      }
      this.#events.emit('change');
    });
    return this.#writing;
  }
}

function keyOf({ webhook, id }: WaitingMessage): string {
  return `${webhook}/${id}`;
}

import type { Topic } from '../engine/task/task.ts';
import type { Cluster } from '../kafka/cluster.ts';
import { readLatest } from '../kafka/read-topic.ts';
import type { Registry } from '../kafka/registry.ts';
import { Transaction } from '../kafka/transaction.ts';
import { TransactionalWriter } from '../kafka/transactional-writer.ts';
import { inScope } from '../service/abort.ts';
import { OperationError } from '../service/errors.ts';
import { type AdoptedTopic, LEDGER_FORMAT, type LedgerEntry, type RecordedFault } from './ledger-entry.ts';

export type FaultKind = 'lost-input' | 'lost-results' | 'refused-topic' | 'unfit-state';

export const RESET_CURE = 'Stop the services, run `taxiway reset` and send the input again.';

export interface LedgerContent {
  /** By name. */
  readonly topics: ReadonlyMap<string, AdoptedTopic>;
  /** By `<kind>/<topic or partition>`, so that a fault which repeats takes no more room. */
  readonly faults: ReadonlyMap<string, RecordedFault>;
}

/** Null removes an entry. */
export interface LedgerChange {
  readonly topics?: ReadonlyMap<string, AdoptedTopic | null>;
  readonly faults?: ReadonlyMap<string, RecordedFault | null>;
}

export const EMPTY_LEDGER: LedgerContent = { topics: new Map(), faults: new Map() };

/** Which topics the stored state belongs to, and what was lost from them. */
export class Ledger {
  /** As it was last read. */
  content = EMPTY_LEDGER;
  readonly #kafka: { readonly cluster: Cluster; readonly registry: Registry };
  readonly #topic: Topic<LedgerEntry>;

  constructor(cluster: Cluster, registry: Registry, topic: Topic<LedgerEntry>) {
    this.#kafka = { cluster, registry };
    this.#topic = topic;
  }

  async read(bound: 'end' | 'stableEnd', signal?: AbortSignal): Promise<LedgerContent> {
    const unreadable = (problem: string): void => {
      // One who is about to write would replace what it cannot read, and so forget a refusal.
      if (bound === 'end') throw new OperationError(`${problem}. Is this the registry that it was written with?`);
      this.#kafka.cluster.patience.log.warn(problem);
    };
    const entries = await readLatest(this.#kafka, this.#topic, bound, unreadable, signal);
    const content = { topics: new Map<string, AdoptedTopic>(), faults: new Map<string, RecordedFault>() };
    for (const [key, { format, topic, fault }] of entries) {
      if (format > LEDGER_FORMAT) throw new OperationError(`${this.#topic.name} is of a newer release; upgrade.`);
      const name = key.slice(key.indexOf('/') + 1);
      if (topic) content.topics.set(name, topic);
      if (fault) content.faults.set(name, fault);
    }
    this.content = content;
    return content;
  }

  /** All writers share one id, so one who has decided on what is no longer true is fenced, and decides again. */
  async change(
    decide: (content: LedgerContent) => Promise<LedgerChange> | LedgerChange,
    parent?: AbortSignal,
  ): Promise<void> {
    const { cluster, registry } = this.#kafka;
    await registry.register([this.#topic]);
    const attempt = async ({ signal }: AbortController): Promise<void> => {
      const writer = await TransactionalWriter.open(cluster, this.#topic.name, signal);
      const { topics = [], faults = [] } = await decide(await this.read('end', signal));
      const transaction = new Transaction();
      const put = (key: string, fields: Omit<LedgerEntry, 'format'> | null): void =>
        transaction.add(
          { topic: this.#topic, partition: 0, key, value: fields && { format: LEDGER_FORMAT, ...fields } },
          registry,
        );
      for (const [name, topic] of topics) put(`topic/${name}`, topic && { topic, fault: null });
      for (const [name, fault] of faults) put(`fault/${name}`, fault && { topic: null, fault });
      await writer.commit(transaction);
      // Those who only look read no further than the last marker, which follows the commit by a moment.
      await this.read('end', signal);
    };
    await cluster.patience.retry(() => inScope(parent, attempt), parent);
  }

  /** `place` is the topic, or one of its partitions. */
  recordFault(kind: FaultKind, topic: string, place: string, cause: string, signal?: AbortSignal): Promise<void> {
    return this.change(
      () => ({ faults: new Map([[`${kind}/${place}`, { kind, topic, cause, at: Date.now() }]]) }),
      signal,
    );
  }
}

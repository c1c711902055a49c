import { pause } from '../service/patience.ts';
import { byTopic, type Cluster, nameOf } from './cluster.ts';
import { CODE, hasCode, KafkaError } from './protocol/errors.ts';
import type { Broker, ProducerIdentity } from './protocol/kafkajs.ts';
import { type PartitionBatch, produce } from './protocol/produce.ts';
import type { Session } from './protocol/session.ts';
import type { PartitionWrite, Transaction } from './transaction.ts';

/** An abandoned transaction blocks every reader of its partitions for this long. */
const TRANSACTION_TIMEOUT_MS = 10_000;
const SEQUENCE_LIMIT = 2 ** 31;

/**
 * Commits one transaction at a time, and never sends a request twice unless the broker has refused it. After any
 * failure nobody knows what arrived, so the writer is spent: open another, which fences it, and read back the truth.
 */
export class TransactionalWriter {
  readonly #cluster: Cluster;
  readonly #session: Session;
  readonly #coordinator: string;
  readonly #identity: ProducerIdentity;
  readonly #sequences = new Map<string, number>();
  #isUsable = true;

  private constructor(cluster: Cluster, session: Session, coordinator: string, identity: ProducerIdentity) {
    this.#cluster = cluster;
    this.#session = session;
    this.#coordinator = coordinator;
    this.#identity = identity;
  }

  /** When it returns, every earlier writer of this id is fenced, and its transaction has ended one way or the other. */
  static async open(cluster: Cluster, transactionalId: string, signal: AbortSignal): Promise<TransactionalWriter> {
    const session = cluster.openSession(signal);
    const coordinator = await cluster.coordinatorOf('transaction', transactionalId);
    const { producerId, producerEpoch } = await whenFree(session, coordinator, (broker) =>
      broker.initProducerId({ transactionalId, transactionTimeout: TRANSACTION_TIMEOUT_MS }),
    );
    return new TransactionalWriter(cluster, session, coordinator, { transactionalId, producerId, producerEpoch });
  }

  /** A transaction that has been committed is spent. */
  async commit({ writes }: Pick<Transaction, 'writes'>): Promise<void> {
    if (!this.#isUsable) throw new KafkaError(`the writer ${this.#identity.transactionalId} is busy or has failed`);
    if (writes.length === 0) return;
    this.#isUsable = false;
    const topics = byTopic(writes, ({ partition }) => partition);
    await whenFree(this.#session, this.#coordinator, (broker) =>
      broker.addPartitionsToTxn({ ...this.#identity, topics }),
    );
    const timestamp = Date.now();
    for (let round = 0; writes.some(({ batches }) => round < batches.length); round++) {
      const batches = writes.flatMap((write) => this.#finish(write, round, timestamp));
      await this.#cluster.onLeaders(batches, (address, own) =>
        this.#session.call(address, (broker) => produce(broker, this.#identity.transactionalId, own)),
      );
    }
    await whenFree(this.#session, this.#coordinator, (broker) =>
      broker.endTxn({ ...this.#identity, transactionResult: true }),
    );
    for (const { batches } of writes) for (const batch of batches) batch.release();
    this.#isUsable = true;
  }

  #finish(write: PartitionWrite, round: number, timestamp: number): PartitionBatch[] {
    const builder = write.batches[round];
    if (!builder) return [];
    const sequence = this.#sequences.get(nameOf(write)) ?? 0;
    this.#sequences.set(nameOf(write), (sequence + builder.count) % SEQUENCE_LIMIT);
    return [
      { topic: write.topic, partition: write.partition, batch: builder.finish(this.#identity, sequence, timestamp) },
    ];
  }
}

/** The coordinator is routinely busy for a few milliseconds with the markers of the transaction before. */
async function whenFree<T>(session: Session, coordinator: string, request: (broker: Broker) => Promise<T>): Promise<T> {
  const deadline = Date.now() + TRANSACTION_TIMEOUT_MS;
  for (let pauseMs = 2; ; pauseMs = Math.min(pauseMs * 1.5, 100)) {
    try {
      return await session.call(coordinator, request);
    } catch (error) {
      const isBusy = hasCode(error, CODE.CONCURRENT_TRANSACTIONS, CODE.COORDINATOR_LOAD_IN_PROGRESS);
      if (!isBusy || Date.now() > deadline) throw error;
    }
    await pause(pauseMs);
  }
}

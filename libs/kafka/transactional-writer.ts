import { pause } from '../service/patience.ts';
import { byTopic, type Cluster, nameOf } from './cluster.ts';
import { remedyFor } from './protocol/error-codes.ts';
import { CODE, hasCode, KafkaError, NotSentError } from './protocol/errors.ts';
import type { Broker, ProducerIdentity } from './protocol/kafkajs.ts';
import { type PartitionBatch, type Produced, produce } from './protocol/produce.ts';
import type { Session } from './protocol/session.ts';
import type { PartitionWrite, Transaction } from './transaction.ts';

/** An abandoned transaction blocks every reader of its partitions for this long. */
export const TRANSACTION_TIMEOUT_MS = 10_000;
const LONGEST_PAUSE_MS = 100;
/** How long an open transaction waits for a connection that is throttled. */
const MAX_THROTTLE_INSIDE_MS = 200;
const SEQUENCE_LIMIT = 2 ** 31;

/**
 * Commits one transaction at a time, and follows leaders and coordinators that move. After a failure nobody knows what
 * arrived, so the writer is spent: open another, which fences it, and read back the truth.
 */
export class TransactionalWriter {
  readonly #cluster: Cluster;
  readonly #session: Session;
  readonly #signal: AbortSignal;
  readonly #sequences = new Map<string, number>();
  #identity: ProducerIdentity;
  #coordinator: string | undefined;
  #throttledUntil = 0;
  #isUsable = true;

  private constructor(cluster: Cluster, transactionalId: string, signal: AbortSignal) {
    this.#cluster = cluster;
    this.#signal = signal;
    this.#identity = { transactionalId, producerId: '-1', producerEpoch: -1 };
    this.#session = cluster.openSession(signal, (_address, durationMs) => {
      this.#throttledUntil = Math.max(this.#throttledUntil, Date.now() + durationMs);
    });
  }

  /** When it returns, every earlier writer of this id is fenced, and its transaction has ended one way or the other. */
  static async open(
    cluster: Cluster,
    transactionalId: string,
    signal: AbortSignal,
    timeoutMs = TRANSACTION_TIMEOUT_MS,
  ): Promise<TransactionalWriter> {
    const writer = new TransactionalWriter(cluster, transactionalId, signal);
    const { producerId, producerEpoch } = await writer.#repeat(isRetriable, () =>
      writer.#askCoordinator((broker) => broker.initProducerId({ transactionalId, transactionTimeout: timeoutMs })),
    );
    writer.#identity = { transactionalId, producerId, producerEpoch };
    // What its user reads next must come from the present leaders, who have all that the earlier writers wrote.
    cluster.forgetLeaders();
    return writer;
  }

  /** A transaction that has been committed is spent. */
  async commit(transaction: Pick<Transaction, 'writes'>): Promise<void> {
    await this.commitAndLocate(transaction);
  }

  /** Says where each batch went. */
  async commitAndLocate({ writes }: Pick<Transaction, 'writes'>): Promise<Produced[]> {
    if (!this.#isUsable) throw new KafkaError(`the writer ${this.#identity.transactionalId} is busy or has failed`);
    if (writes.length === 0) return [];
    this.#isUsable = false;
    const identity = this.#identity;

    // 1. Wait out the quota now: inside the transaction that would run into its timeout, and hold up its readers.
    if (this.#throttledUntil > Date.now()) await pause(this.#throttledUntil - Date.now(), this.#signal);

    // 2. Begin.
    const topics = byTopic(writes, ({ partition }) => partition);
    await this.#repeat(isRetriableOrUnanswered, () =>
      this.#askCoordinator((broker) => broker.addPartitionsToTxn({ ...identity, topics })),
    );

    // 3. Write. A leader knows a batch that it has already by its sequence number, and does not store it twice.
    const produced: Produced[] = [];
    const timestamp = Date.now();
    for (let round = 0; writes.some(({ batches }) => round < batches.length); round++) {
      const batches = writes.flatMap((write) => this.#finish(write, round, timestamp));
      produced.push(...(await this.#repeat(isRetriableOrUnanswered, () => this.#send(batches))));
    }

    // 4. Commit. Never again after silence: the first request could still arrive, and end the next transaction halfway.
    await this.#repeat(isRetriableOrUnsent, () =>
      this.#askCoordinator((broker) => broker.endTxn({ ...identity, transactionResult: true })),
    );
    for (const { batches } of writes) for (const batch of batches) batch.release();
    this.#isUsable = true;
    return produced;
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

  async #send(batches: readonly PartitionBatch[]): Promise<Produced[]> {
    const answers = await this.#cluster.onLeaders(batches, (address, own) =>
      this.#session.call(address, (broker) => produce(broker, this.#identity.transactionalId, own)),
    );
    return answers.flat();
  }

  async #askCoordinator<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    try {
      this.#coordinator ??= await this.#cluster.coordinatorOf('transaction', this.#identity.transactionalId);
      return await this.#session.call(this.#coordinator, request);
    } catch (error) {
      // It is routinely busy for a few milliseconds with the markers of the transaction before.
      if (!hasCode(error, CODE.CONCURRENT_TRANSACTIONS)) this.#coordinator = undefined;
      throw error;
    }
  }

  /** For as long as a transaction usually may last. */
  async #repeat<T>(isWorthIt: (error: KafkaError) => boolean, attempt: () => Promise<T>): Promise<T> {
    const deadline = Date.now() + TRANSACTION_TIMEOUT_MS;
    for (let pauseMs = 2; ; pauseMs = Math.min(pauseMs * 1.5, LONGEST_PAUSE_MS)) {
      this.#session.dropThrottled(MAX_THROTTLE_INSIDE_MS);
      try {
        return await attempt();
      } catch (error) {
        const isOver = Date.now() > deadline || this.#signal.aborted;
        if (isOver || !(error instanceof KafkaError && isWorthIt(error))) throw error;
      }
      await pause(pauseMs);
    }
  }
}

function isRetriable({ code }: KafkaError): boolean {
  return code !== undefined && remedyFor(code) === 'retry';
}

function isRetriableOrUnanswered(error: KafkaError): boolean {
  return error.code === undefined || isRetriable(error);
}

function isRetriableOrUnsent(error: KafkaError): boolean {
  return error instanceof NotSentError || isRetriable(error);
}

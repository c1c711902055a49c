import { randomUUID } from 'node:crypto';
import type { SetAside } from '../../engine/task/set-aside.ts';
import { CODE, hasCode } from '../../kafka/protocol/errors.ts';
import { NO_HEADER, Transaction } from '../../kafka/transaction.ts';
import { TransactionalWriter } from '../../kafka/transactional-writer.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { pause } from '../../service/patience.ts';
import type { Receipt } from '../../topology/receipt.ts';
import type { Deployment } from '../deployment.ts';
import type { LiveLine } from './line-check.ts';
import { LineDealer } from './line-dealer.ts';
import { ReceiptLog } from './receipt-log.ts';

/** Lines that are stored together or not at all. */
export interface Parcel {
  readonly pipeline: Pipeline;
  /** One with the key of an earlier parcel is not stored. */
  readonly key: string;
  readonly lines: readonly LiveLine[];
  readonly refused: readonly SetAside[];
  readonly receipt: Receipt;
}

interface Waiting extends Parcel {
  resolve(receipt: Receipt): void;
  reject(error: unknown): void;
}

/** A request takes at most two offsets: its receipt, and the mark of its commit. */
export const REMEMBERED_REQUESTS = 100_000;
const MAX_LINES_PER_COMMIT = 50_000;
/** How long a sender that has been fenced off leaves the other to finish, on average. */
const TURN_MS = 150;

/**
 * Writes parcels to the live feed, each exactly once and in the order given. Those that come during a commit share the next.
 *
 * Senders that share their keys also share a transactional id. So a commit succeeds only if no other has written since
 * this one last read the receipts.
 */
export class LiveSender {
  readonly #deployment: Deployment;
  readonly #id: string;
  readonly #stop: AbortSignal;
  readonly #receipts: ReceiptLog;
  readonly #dealers: ReadonlyMap<Pipeline, LineDealer>;
  readonly #queue = new Set<Waiting>();
  #connection: AbortController | undefined;
  #writer: TransactionalWriter | undefined;
  #isSending = false;

  /** With `own` keys it only tells whether its own commits took effect, and is in no other sender's way. */
  constructor(deployment: Deployment, keys: 'shared' | 'own', stop: AbortSignal) {
    const { receipts, pipelines } = deployment.topology;
    this.#deployment = deployment;
    this.#id = `${receipts.name}-${keys === 'shared' ? keys : randomUUID()}`;
    this.#stop = stop;
    this.#receipts = new ReceiptLog(deployment, keys === 'shared' ? 2 * REMEMBERED_REQUESTS : 0);
    this.#dealers = new Map(pipelines.map(({ pipeline, events }) => [pipeline, new LineDealer(events.partitions)]));
    stop.addEventListener('abort', () => this.#close());
  }

  /** Gives the receipt of the first parcel with this key, once that is committed. After `signal` it is not tried again. */
  send(parcel: Parcel, signal?: AbortSignal): Promise<Receipt> {
    return new Promise((resolve, reject) => {
      const waiting = { ...parcel, resolve, reject };
      this.#queue.add(waiting);
      signal?.addEventListener('abort', () => this.#queue.delete(waiting) && reject(signal.reason));
      if (signal?.aborted && this.#queue.delete(waiting)) reject(signal.reason);
      if (!this.#isSending) void this.#sendAll();
    });
  }

  async #sendAll(): Promise<void> {
    this.#isSending = true;
    while (this.#queue.size > 0) {
      await this.#deployment.cluster.patience
        .retry(() => this.#sendSome(), this.#stop)
        .catch((error: unknown) => {
          for (const { reject } of this.#queue) reject(error);
          this.#queue.clear();
        });
    }
    this.#isSending = false;
  }

  async #sendSome(): Promise<void> {
    if (this.#queue.size === 0) return;
    try {
      this.#writer ??= await this.#openWriter();
      const writer = this.#writer;
      const parcels = await this.#newParcels();
      if (parcels.length === 0) return;
      const written = await writer.commitAndLocate(this.#transactionOf(parcels));
      const first = written.find(({ topic }) => topic === this.#deployment.topology.receipts.name);
      this.#receipts.add(
        parcels.map(({ key }) => key),
        first?.offset as number,
      );
      this.#receipts.trim();
      // Of two versions of a flight the later stands, so whatever follows the answer must get a later timestamp.
      await pause(2);
      for (const parcel of parcels) this.#settle(parcel, parcel.receipt);
    } catch (error) {
      this.#close();
      if (hasCode(error, CODE.PRODUCER_FENCED, CODE.INVALID_PRODUCER_EPOCH, CODE.INVALID_TXN_STATE))
        await pause(TURN_MS * (0.5 + Math.random()), this.#stop);
      throw error;
    }
  }

  async #openWriter(): Promise<TransactionalWriter> {
    const { cluster, registry, topology } = this.#deployment;
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    await registry.register([topology.receipts, topology.rejected]);
    const writer = await TransactionalWriter.open(cluster, this.#id, signal);
    await this.#receipts.catchUp(signal);
    return writer;
  }

  #close(): void {
    this.#connection?.abort();
    this.#writer = undefined;
  }

  /** Answers the repeats on its way. One whose original has yet to be committed waits for the next turn. */
  async #newParcels(): Promise<Waiting[]> {
    const parcels = new Map<string, Waiting>();
    let lines = 0;
    for (const parcel of [...this.#queue]) {
      if (lines >= MAX_LINES_PER_COMMIT) break;
      if (parcels.has(parcel.key)) continue;
      const stored = await this.#receipts.find(parcel.key, this.#stop);
      if (stored) this.#settle(parcel, stored);
      else parcels.set(parcel.key, parcel);
      lines += parcel.lines.length;
    }
    return [...parcels.values()].filter((parcel) => this.#queue.has(parcel));
  }

  #settle(parcel: Waiting, receipt: Receipt): void {
    this.#queue.delete(parcel);
    parcel.resolve(receipt);
  }

  #transactionOf(parcels: readonly Parcel[]): Transaction {
    const { registry, topology } = this.#deployment;
    const transaction = new Transaction();
    for (const [pipeline, dealer] of this.#dealers) {
      const { name } = topology.topicsOf(pipeline).events;
      dealer.deal(
        parcels.flatMap((parcel) => (parcel.pipeline === pipeline ? parcel.lines : [])),
        (text, partition) => transaction.to(name, partition).append(null, NO_HEADER, Buffer.from(text)),
      );
    }
    for (const { key, receipt, refused } of parcels) {
      transaction.add({ topic: topology.receipts, partition: 0, key, value: receipt }, registry);
      for (const value of refused)
        transaction.add({ topic: topology.rejected, partition: 0, key: null, value }, registry);
    }
    return transaction;
  }
}

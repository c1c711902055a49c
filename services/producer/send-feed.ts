import type { Deployment } from '../../libs/deployment/deployment.ts';
import { Transaction } from '../../libs/kafka/transaction.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { pause } from '../../libs/service/patience.ts';
import type { FeedRecord } from '../../libs/topology/feed-record.ts';
import { type Destination, FeedCursor } from './feed-cursor.ts';
import { asFeedWriter, type FeedWriter } from './feed-writer.ts';
import { Pacer } from './pacer.ts';
import type { ReadFeed } from './read-feed.ts';

export interface SendOptions {
  /** Event time per wall time; as fast as possible without it. */
  readonly speed: number | undefined;
  /** Stops after the commit in flight. The feed stays open, and nothing is finalised. */
  readonly signal: AbortSignal;
  onSent(position: number, added: number): void;
}

/** Sends what is not sent yet. The position commits with the records, so each is in the topic exactly once. */
export async function sendFeed(
  deployment: Deployment,
  feed: ReadFeed,
  record: FeedRecord,
  options: SendOptions,
): Promise<void> {
  const { registry, topology } = deployment;
  await registry.register([topology.topicsOf(feed.pipeline).events, topology.rejected]);
  await asFeedWriter(deployment, record, async (writer) => {
    const { stored = record } = writer;
    if (stored.state === 'ENDED') return;
    if (stored.state === 'ABANDONED')
      throw new OperationError(`Feed ${record.feed} was ended by \`taxiway end-feed\` before all was sent.`);
    const planOf = ({ total, references, disorderMs, limit }: FeedRecord): string =>
      JSON.stringify([total, references, disorderMs, limit]);
    if (planOf(stored) !== planOf(record)) {
      throw new OperationError(
        `Feed ${record.feed} was begun with other options or by another release, and cannot go on from here. ` +
          `Try again, or end it with \`taxiway end-feed ${record.feed}\`.`,
      );
    }
    await sendFrom(new FeedCursor(feed, topology, stored.sent), writer, stored, deployment, options);
  });
}

/** Each instalment is put together while the one before is being committed. */
async function sendFrom(
  cursor: FeedCursor,
  writer: FeedWriter,
  record: FeedRecord,
  { registry }: Deployment,
  options: SendOptions,
): Promise<void> {
  const pacer = options.speed === undefined ? undefined : new Pacer(options.speed);
  let committing = Promise.resolve();
  while (!cursor.isDone && !options.signal.aborted) {
    const { waitMs = 0, dueThrough } = pacer?.plan(cursor.nextDue, performance.now()) ?? {};
    if (waitMs > 0) await pause(waitMs, options.signal);
    const transaction = new Transaction();
    const destination: Destination = ({ name }, partition) => {
      const write = transaction.to(name, partition);
      const header = registry.headerOf(name);
      return (data, start, end) => write.append(null, header, data, start, end);
    };
    const from = cursor.position;
    cursor.writeInstalment(destination, dueThrough);
    const sent = cursor.position;
    await committing;
    committing = writer
      .commit(transaction, { ...record, sent, state: cursor.isDone ? 'ENDED' : 'SENDING' })
      .then(() => options.onSent(sent, sent - from));
    // Its error is thrown where it is awaited.
    committing.catch(() => undefined);
  }
  await committing;
  if (!cursor.isDone)
    throw new OperationError(`Stopped in feed ${record.feed}. Run the same command again to resume it.`);
}

import { randomUUID } from 'node:crypto';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { OperationError } from '../../service/errors.ts';
import type { Metrics } from '../../service/metrics.ts';
import { pause } from '../../service/patience.ts';
import { counted, type Reporter } from '../../service/reporter.ts';
import { type FeedRecord, feedKey, isStalled, writerIdOf } from '../../topology/feed-record.ts';
import type { Draft, Store } from '../store.ts';
import type { InputDealer } from './input-dealer.ts';
import { Pacer } from './pacer.ts';

const POLL_MS = 300;
const SENDER = randomUUID();

export interface SendOptions {
  readonly reporter: Reporter;
  /** Event time per wall time; as fast as possible without it. */
  readonly speed?: number;
  /** Without `speed`: the wall time from one event to the next. */
  readonly eventGapMs?: number;
  /** Stops after the commit in flight. The feed stays open, and nothing is finalised. */
  readonly signal?: AbortSignal;
  readonly metrics?: Pick<Metrics, 'recordsOut'>;
}

/** Commits the feed's record with the draft. */
export type CommitFeed = (draft: Draft, record: FeedRecord) => Promise<void>;

/** Runs `work` as the only writer of a feed, with what earlier writers committed last. */
export function asSender<T>(
  store: Store,
  pipeline: Pipeline,
  feed: string,
  work: (stored: FeedRecord | undefined, begin: () => Draft, commit: CommitFeed) => Promise<T>,
): Promise<T> {
  const { feeds, rejected } = store.topology;
  const { events, stages } = store.topology.topicsOf(pipeline);
  const identity = { pipeline: pipeline.name, feed };
  const commit: CommitFeed = (draft, record) => {
    draft.add({ topic: feeds, partition: 0, key: feedKey(identity), value: { ...record, updatedAt: Date.now() } });
    return draft.commit();
  };
  const topics = [feeds, rejected, events, ...stages.map(({ input }) => input)];
  return store.asWriter(writerIdOf(feeds, identity), topics, async (begin) =>
    work((await store.latest(feeds, 'end')).get(feedKey(identity)), begin, commit),
  );
}

/**
 * Sends what is not sent yet, and returns the feed's last record. The position commits with the records, so each is in
 * its topic exactly once.
 */
export async function sendFeed(
  store: Store,
  pipeline: Pipeline,
  feed: string,
  dealerAt: (stored: FeedRecord) => Promise<InputDealer>,
  options: SendOptions,
): Promise<FeedRecord | undefined> {
  for (;;) {
    let dealer: InputDealer | undefined;
    const record = await asSender(store, pipeline, feed, async (stored, begin, commit) => {
      if (stored?.state !== 'SENDING') return stored;
      // Another process has taken the feed from this one, and the two would only fence each other.
      if (dealer && stored.sender !== SENDER) return stored;
      const own = { ...stored, sender: SENDER };
      await commit(begin(), own);
      dealer = await dealerAt(own);
      return sendFrom(dealer, own, { begin, commit, topic: store.topology.topicsOf(pipeline).events.name }, options);
    });
    if (record?.state !== 'SENDING') return record;
    options.reporter.say(`Another process is sending feed ${feed}; waiting for it.`);
    await whileSending(store, record, options.signal);
  }
}

/** Returns once the feed has ended, or its sender has gone silent. */
export async function whileSending(
  store: Store,
  identity: Pick<FeedRecord, 'pipeline' | 'feed'>,
  signal?: AbortSignal,
): Promise<FeedRecord | undefined> {
  for (;;) {
    const record = (await store.latest(store.topology.feeds, 'stableEnd')).get(feedKey(identity));
    if (record?.state !== 'SENDING' || isStalled(record)) return record;
    if (signal?.aborted) throw stopped(record);
    await pause(POLL_MS, signal);
  }
}

/** Each instalment is put together while the one before is being committed. */
async function sendFrom(
  input: InputDealer,
  first: FeedRecord,
  writer: { readonly topic: string; begin(): Draft; readonly commit: CommitFeed },
  { reporter, speed, eventGapMs, signal, metrics }: SendOptions,
): Promise<FeedRecord> {
  const pacer = speed || eventGapMs ? new Pacer(speed ?? 1) : undefined;
  const gapMs = speed ? undefined : eventGapMs;
  const bar = reporter.progress('Sending');
  let record = first;
  let committing = Promise.resolve();
  try {
    while (record.state === 'SENDING' && !signal?.aborted) {
      const due = gapMs ? input.eventsSent * gapMs : input.due;
      const { waitMs = 0, dueThrough = Infinity } = (!input.isDone && pacer?.plan(due, performance.now())) || {};
      if (waitMs > 0) await pause(waitMs, signal);
      const draft = writer.begin();
      if (gapMs) input.deal(draft, Infinity, Math.max(Math.floor((dueThrough - due) / gapMs) + 1, 0));
      else input.deal(draft, dueThrough);
      const [added, done] = [input.sent - record.sent, input.sent];
      record = { ...record, sent: done, state: input.isDone ? 'ENDED' : 'SENDING' };
      await committing;
      committing = writer.commit(draft, record).then(() => {
        bar.update(done / (first.total || 1), counted(done, 'record'));
        metrics?.recordsOut.inc({ topic: writer.topic }, added);
      });
      // Its error is thrown where it is awaited.
      committing.catch(() => undefined);
    }
    await committing;
  } finally {
    bar.stop();
  }
  if (record.state === 'SENDING') throw stopped(record);
  return record;
}

function stopped({ feed }: FeedRecord): OperationError {
  return new OperationError(`Stopped in feed ${feed}. Run the same command again to resume it.`);
}

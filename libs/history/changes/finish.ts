/** All that follows the beginning of a change needs only what is stored, so any command can do it. */

import type { SetAside } from '../../engine/task/set-aside.ts';
import { takeOver } from '../../legacy/second-release-change.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import { rejectedPagesOf, type Source, type Stored } from '../catalogue/source.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import { type History, isUnfinished } from '../history.ts';
import { rejectedIn } from '../reading/rejected-pages.ts';
import { InputDealer, markPartitions, rejectedRowsOf } from '../sending/input-dealer.ts';
import { asSender, type SendOptions, sendFeed } from '../sending/send-feed.ts';
import { queueOf } from '../sending/shuffled.ts';
import { firstReadings, newExtents } from './edit.ts';

/** Sends what is left of a change, and ends those that have been cancelled. Returns its record, if that is still kept. */
export async function finishChange(
  history: History,
  change: Change,
  options: SendOptions,
): Promise<FeedRecord | undefined> {
  const { store, pipeline } = history;
  const snapshot = await history.look();
  const { catalogue } = snapshot;
  for (const other of catalogue.changes) {
    const isToEnd = other.isCancelled || other.serial === change.serial;
    if (isToEnd && isUnfinished(snapshot, other) && !other.isReplayedByServices) await takeOver(history, other);
    if (other.isCancelled && isUnfinished(snapshot, other)) await endCancelled(history, other);
  }
  if (change.news.length === 0) return undefined;
  const dealerAt = (stored: FeedRecord): Promise<InputDealer> =>
    dealerOf(history, change, catalogue.sourcesOf(change.files), stored);
  return sendFeed(store, pipeline, change.feed, dealerAt, options);
}

async function dealerOf(
  history: History,
  change: Change,
  sources: readonly Source[],
  stored: FeedRecord,
): Promise<InputDealer> {
  const { store, pipeline, chunks } = history;
  const { news, partitions } = change;
  const eventsSent = stored.sent - rejectedRowsOf(stored);
  const pages = eventsSent < 0 ? firstReadings(sources, news).flatMap(({ reading }) => rejectedPagesOf(reading)) : [];
  await chunks.load(pages);
  const events = await new EventsInForce(pipeline, sources, chunks).select(undefined, newExtents(sources, news));
  const outgoing = {
    pipeline,
    partitions,
    rejected: rowsIn(history, pages, stored.sent),
    events: queueOf(events, stored, eventsSent),
  };
  return new InputDealer(store.topology, stored, outgoing);
}

function* rowsIn({ chunks }: History, pages: readonly Stored[], skipped: number): Iterator<SetAside> {
  let seen = 0;
  for (const { key } of pages) for (const row of rejectedIn(chunks.get(key))) if (seen++ >= skipped) yield row;
}

/** Its claims hold no day any more, so its end only lets the jobs forget it. */
function endCancelled(history: History, change: Change): Promise<void> {
  const { store, pipeline } = history;
  return asSender(store, pipeline, change.feed, async (stored, begin, commit) => {
    if (stored?.state !== 'SENDING') return;
    const draft = begin();
    markPartitions(draft, store.topology, { pipeline, partitions: change.partitions }, stored, Infinity);
    await commit(draft, { ...stored, state: 'ABANDONED' });
  });
}

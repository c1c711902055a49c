/** All that follows the beginning of a change needs only what is stored, so any command can do it. */

import type { SetAside } from '../../engine/task/set-aside.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import { rejectedPagesOf, type Source, type Stored } from '../catalogue/source.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import { Lookups } from '../events/lookups.ts';
import { type History, isUnfinished } from '../history.ts';
import { firstReadings, newExtents, storedExtents } from '../plan/plan.ts';
import { rejectedIn } from '../reading/rejected-pages.ts';
import { FeedCursor } from '../sending/feed-cursor.ts';
import { InputDealer, markPartitions, rejectedRowsOf } from '../sending/input-dealer.ts';
import { JobInput } from '../sending/job-input.ts';
import { Replay } from '../sending/replay.ts';
import { asSender, type SendOptions, sendFeed } from '../sending/send-feed.ts';
import { queueOf } from '../sending/shuffled.ts';
import { replayFeedOf } from './begin.ts';

/** Sends what is left of a change, and ends those that have been cancelled. Returns its record, if that is still kept. */
export async function finishChange(
  history: History,
  change: Change,
  options: SendOptions,
): Promise<FeedRecord | undefined> {
  const { store, pipeline } = history;
  const snapshot = await history.look();
  const { catalogue } = snapshot;
  for (const other of catalogue.changes)
    if (other.isCancelled && isUnfinished(snapshot, other)) await endCancelled(history, other);
  const cursorAt = (stored: FeedRecord): Promise<FeedCursor> =>
    cursorOf(history, change, catalogue.sourcesOf(change.files), stored);
  return sendFeed(store, pipeline, change.feed, cursorAt, options);
}

async function cursorOf(
  history: History,
  change: Change,
  sources: readonly Source[],
  stored: FeedRecord,
): Promise<FeedCursor> {
  const { store, pipeline, topics, chunks } = history;
  const { news, isDirect, partitions } = change;
  history.checkJobs(change.jobs);
  const events = new EventsInForce(pipeline, sources, chunks);
  const replayed = await events.select(change.readDays, isDirect ? undefined : storedExtents(sources, news));
  const lookups = new Lookups(pipeline, await store.references(pipeline));
  const replay = new Replay(replayed, lookups, new JobInput(topics, replayFeedOf(change), new Set(change.jobs)));
  if (news.length === 0) return new FeedCursor({ input: undefined, replay, isDirect }, stored);

  const eventsSent = stored.sent - rejectedRowsOf(stored);
  const pages = eventsSent < 0 ? firstReadings(sources, news).flatMap(({ reading }) => rejectedPagesOf(reading)) : [];
  await chunks.load(pages);
  const queue = queueOf(await events.select(undefined, newExtents(sources, news)), stored, eventsSent);
  const input = new InputDealer(store.topology, stored, {
    pipeline,
    partitions,
    rejected: rowsIn(history, pages, stored.sent),
    events: queue,
  });
  return new FeedCursor({ input, replay, isDirect }, stored);
}

function* rowsIn({ chunks }: History, pages: readonly Stored[], skipped: number): Iterator<SetAside> {
  let seen = 0;
  for (const { key } of pages) for (const row of rejectedIn(chunks.get(key))) if (seen++ >= skipped) yield row;
}

/** Its claims hold no day any more, so its end only lets the jobs forget it. */
function endCancelled(history: History, change: Change): Promise<void> {
  const { store, pipeline, topics } = history;
  return asSender(store, pipeline, change.feed, async (stored, begin, commit) => {
    if (stored?.state !== 'SENDING') return;
    const draft = begin();
    if (change.news.length > 0)
      markPartitions(draft, store.topology, { pipeline, partitions: change.partitions }, stored, Infinity);
    if (change.isDirect) {
      for (const output of new JobInput(topics, replayFeedOf(change), new Set()).drain(Infinity)) draft.add(output);
    }
    await commit(draft, { ...stored, state: 'ABANDONED' });
  });
}

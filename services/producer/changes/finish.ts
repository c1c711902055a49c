/** All that follows the beginning of a change needs only what is stored, so any command can do it. */

import { intersection, union } from '../../../libs/engine/shuffle/day-set.ts';
import type { SetAside } from '../../../libs/engine/task/set-aside.ts';
import type { Output } from '../../../libs/engine/task/task.ts';
import { entryOf } from '../../../libs/history/catalogue.ts';
import type { Change } from '../../../libs/history/catalogue-entry.ts';
import { EventsInForce } from '../../../libs/history/events-in-force.ts';
import { Lookups } from '../../../libs/history/lookups.ts';
import { rejectedPagesOf, type Source, type Stored, storedOf } from '../../../libs/history/source.ts';
import { OperationError } from '../../../libs/service/errors.ts';
import { DAY_MS } from '../../../libs/streams/time.ts';
import { type FeedRecord, feedKey, hasHistory } from '../../../libs/topology/feed-record.ts';
import { rejectedIn } from '../reading/rejected-pages.ts';
import { FeedCursor } from '../sending/feed-cursor.ts';
import { InputDealer, markPartitions, rejectedRowsOf } from '../sending/input-dealer.ts';
import { JobInput } from '../sending/job-input.ts';
import { Replay } from '../sending/replay.ts';
import { asSender, type SendOptions, sendFeed, whileSending } from '../sending/send-feed.ts';
import { queueOf } from '../sending/shuffled.ts';
import { replayFeedOf } from './begin.ts';
import { type History, isUnfinished } from './history.ts';
import { firstReadings, newExtents, storedExtents } from './plan.ts';

/** What a killed command has left is kept this long for the same command to find. */
const LEFT_OVER_MS = DAY_MS;
/** A feed none of whose files is in force keeps its record, and so its name, while its events may still be unread. */
const FEED_KEPT_MS = 7 * DAY_MS;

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
  const queue = queueOf(await events.select(undefined, newExtents(sources, news)), stored.disorderMs, eventsSent);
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

/** A later change may have taken over some of a change's days, and their results are there only when that is sent too. */
export async function awaitSuccessors(history: History, change: Change, options: SendOptions): Promise<void> {
  const daysOf = ({ sumDays, findingDays }: Change): readonly number[] => union(sumDays, findingDays);
  for (;;) {
    const snapshot = await history.look();
    const next = snapshot.catalogue.changes.find(
      (other) =>
        other.serial > change.serial &&
        !other.isCancelled &&
        isUnfinished(snapshot, other) &&
        intersection(daysOf(other), daysOf(change)).length > 0,
    );
    if (!next) return;
    options.reporter.say(`Feed ${next.feed} began later and covers some of the same days; waiting for it.`);
    const record = await whileSending(
      history.store,
      { pipeline: history.pipeline.name, feed: next.feed },
      options.signal,
    );
    if (record?.state !== 'SENDING') continue;
    throw new OperationError(
      `The results of some days depend on feed ${next.feed} (${record.label}), which has stopped. Run its command again, or \`taxiway end-feed ${next.feed}\`.`,
    );
  }
}

/** Forgets finished changes, and deletes the stored events that nothing needs any more. */
export function tidyUp(
  history: History,
  own: { readonly feeds: readonly string[]; readonly readings: readonly string[] },
): Promise<void> {
  const { store, pipeline, topics } = history;
  return history.exclusively(async (snapshot, draft) => {
    const { catalogue, feeds } = snapshot;
    const isOld = (time: number): boolean => Date.now() - time > LEFT_OVER_MS;
    const forgetFeed = (record: FeedRecord): Output => ({
      topic: store.topology.feeds,
      partition: 0,
      key: feedKey(record),
      value: null,
    });
    const needed = new Set(catalogue.sources.map(({ file }) => file.id));
    for (const change of catalogue.changes) {
      const record = feeds.get(change.feed);
      if (
        record &&
        record.state !== 'SENDING' &&
        (own.feeds.includes(change.feed) || change.isCancelled || isOld(record.updatedAt))
      ) {
        draft.add(entryOf(store.topology.catalogue, pipeline.name, 'change', change.feed, null));
        if (change.news.length === 0) draft.add(forgetFeed(record));
      } else if (isUnfinished(snapshot, change)) for (const { id } of change.files) needed.add(id);
    }
    const inUse = new Set([
      ...catalogue.sources.map(({ file }) => file.feed),
      ...catalogue.changes.map(({ feed }) => feed),
    ]);
    for (const record of feeds.values()) {
      const isSpent =
        record.state !== 'SENDING' && record.state !== 'FORWARDING' && hasHistory(record) && !inUse.has(record.feed);
      if (isSpent && Date.now() - record.updatedAt > FEED_KEPT_MS) draft.add(forgetFeed(record));
    }
    for (const reading of catalogue.readings.values()) {
      if (needed.has(reading.id) || !(reading.isWhole || own.readings.includes(reading.id) || isOld(reading.storedAt)))
        continue;
      for (const { key } of storedOf(reading)) draft.add({ topic: topics.history, partition: 0, key, value: null });
      draft.add(entryOf(store.topology.catalogue, pipeline.name, 'reading', reading.id, null));
    }
    await draft.commit();
  });
}

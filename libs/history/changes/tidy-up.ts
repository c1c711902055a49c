import type { Progress } from '../../engine/enrich/progress.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type FeedRecord, feedKey, hasHistory } from '../../topology/feed-record.ts';
import { entryOf } from '../catalogue/catalogue.ts';
import type { Change, Reading } from '../catalogue/catalogue-entry.ts';
import { storedOf } from '../catalogue/source.ts';
import { type History, isReplayed, isUnfinished, type Snapshot } from '../history.ts';

/** What a killed command has left is kept this long for the same command to find. */
const LEFT_OVER_MS = DAY_MS;
/** A feed none of whose files is in force keeps its record, and so its name, while its events may still be unread. */
const FEED_KEPT_MS = 7 * DAY_MS;

/** What a command has made, and need not leave for its next run to find. */
interface Own {
  readonly feeds?: ReadonlySet<string>;
  readonly readings?: ReadonlySet<string>;
  /** What each input partition of enrichment last committed. */
  readonly partitions: readonly (Progress | undefined)[];
}

/** Forgets finished changes, and deletes the stored events that nothing needs any more. Upkeep gets to the others later. */
export function tidyUp(history: History, own: Own): Promise<void> {
  const { store, pipeline, topics } = history;
  const { catalogue, feeds } = store.topology;
  return history.exclusively(async (snapshot, draft) => {
    const spent = snapshot.catalogue.changes.filter((change) => isSpent(snapshot, change, own));
    for (const change of snapshot.catalogue.changes) {
      const isReleased = own.feeds?.has(change.feed) && !isUnfinished(snapshot, change);
      if (spent.includes(change)) draft.add(entryOf(catalogue, pipeline.name, 'change', change.feed, null));
      else if (isReleased)
        draft.add(entryOf(catalogue, pipeline.name, 'change', change.feed, { ...change, command: '' }));
    }
    for (const record of spentFeeds(snapshot, spent))
      draft.add({ topic: feeds, partition: 0, key: feedKey(record), value: null });
    for (const reading of spentReadings(snapshot, own)) {
      for (const { key } of storedOf(reading)) draft.add({ topic: topics.history, partition: 0, key, value: null });
      draft.add(entryOf(catalogue, pipeline.name, 'reading', reading.id, null));
    }
    await draft.commit();
  });
}

export function hasSpentChange(snapshot: Snapshot, partitions: Own['partitions']): boolean {
  return snapshot.catalogue.changes.some((change) => isSpent(snapshot, change, { partitions }));
}

function isSpent(snapshot: Snapshot, change: Change, own: Own): boolean {
  const { feed, command, isCancelled } = change;
  if (isUnfinished(snapshot, change) || !isReplayed(change, own.partitions)) return false;
  const isLeftOver = Date.now() - (snapshot.feeds.get(feed)?.updatedAt ?? Date.now()) > LEFT_OVER_MS;
  return command === '' || isCancelled || isLeftOver || (own.feeds?.has(feed) ?? false);
}

/** The feed of a change that had no input goes with that change. */
function spentFeeds({ catalogue, feeds }: Snapshot, spent: readonly Change[]): FeedRecord[] {
  const replays = new Set(spent.filter(({ news }) => news.length === 0).map(({ feed }) => feed));
  const inUse = new Set([...catalogue.sources.map(({ file }) => file), ...catalogue.changes].map(({ feed }) => feed));
  return [...feeds.values()].filter((record) => {
    if (replays.has(record.feed)) return true;
    const isOver = record.state !== 'SENDING' && record.state !== 'FORWARDING';
    return isOver && hasHistory(record) && !inUse.has(record.feed) && Date.now() - record.updatedAt > FEED_KEPT_MS;
  });
}

/** One that has never been in force may belong to a command that is about to begin its change. */
function spentReadings(snapshot: Snapshot, own: Own): Reading[] {
  const { sources, changes, readings } = snapshot.catalogue;
  const beingSent = changes.filter((change) => isUnfinished(snapshot, change)).flatMap(({ files }) => files);
  const beingReplayed = changes.flatMap((change) =>
    isReplayed(change, own.partitions) ? [] : (change.plan?.files ?? []),
  );
  const needed = new Set([...sources.map(({ file }) => file), ...beingSent, ...beingReplayed].map(({ id }) => id));
  return [...readings.values()].filter(
    ({ id, isWhole, storedAt }) =>
      !needed.has(id) && (isWhole || own.readings?.has(id) || Date.now() - storedAt > LEFT_OVER_MS),
  );
}

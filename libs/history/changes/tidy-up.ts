import { DAY_MS } from '../../streams/time.ts';
import { type FeedRecord, feedKey, hasHistory } from '../../topology/feed-record.ts';
import { entryOf } from '../catalogue/catalogue.ts';
import type { Change, Reading } from '../catalogue/catalogue-entry.ts';
import { storedOf } from '../catalogue/source.ts';
import { type History, isUnfinished, type Snapshot } from '../history.ts';

/** What a killed command has left is kept this long for the same command to find. */
const LEFT_OVER_MS = DAY_MS;
/** A feed none of whose files is in force keeps its record, and so its name, while its events may still be unread. */
const FEED_KEPT_MS = 7 * DAY_MS;

/** What the command that tidies up has made, and so need not leave for another to find. */
interface Own {
  readonly feeds: ReadonlySet<string>;
  readonly readings: ReadonlySet<string>;
}

/** Forgets finished changes, and deletes the stored events that nothing needs any more. */
export function tidyUp(history: History, own: Own): Promise<void> {
  const { store, pipeline, topics } = history;
  const { catalogue, feeds } = store.topology;
  return history.exclusively(async (snapshot, draft) => {
    const changes = spentChanges(snapshot, own);
    for (const { feed } of changes) draft.add(entryOf(catalogue, pipeline.name, 'change', feed, null));
    for (const record of spentFeeds(snapshot, changes))
      draft.add({ topic: feeds, partition: 0, key: feedKey(record), value: null });
    for (const reading of spentReadings(snapshot, own)) {
      for (const { key } of storedOf(reading)) draft.add({ topic: topics.history, partition: 0, key, value: null });
      draft.add(entryOf(catalogue, pipeline.name, 'reading', reading.id, null));
    }
    await draft.commit();
  });
}

function spentChanges({ catalogue, feeds }: Snapshot, own: Own): Change[] {
  return catalogue.changes.filter(({ feed, isCancelled }) => {
    const record = feeds.get(feed);
    if (!record || record.state === 'SENDING') return false;
    return own.feeds.has(feed) || isCancelled || Date.now() - record.updatedAt > LEFT_OVER_MS;
  });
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
  const needed = new Set([...sources.map(({ file }) => file), ...beingSent].map(({ id }) => id));
  return [...readings.values()].filter(
    ({ id, isWhole, storedAt }) =>
      !needed.has(id) && (isWhole || own.readings.has(id) || Date.now() - storedAt > LEFT_OVER_MS),
  );
}

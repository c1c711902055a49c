import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Reporter } from '../../service/reporter.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import type { Source } from '../catalogue/source.ts';
import { cutAt } from '../events/cut.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import { type History, isUnfinished, type Snapshot, withHistories } from '../history.ts';
import { markPartitions, rejectedRowsOf } from '../sending/input-dealer.ts';
import { asSender } from '../sending/send-feed.ts';
import type { Store } from '../store.ts';
import { Command, commandKey } from './command.ts';
import { type Edit, newExtents, replayName } from './edit.ts';
import { finishChange } from './finish.ts';

/** Closes a feed's windows with what has been sent, and fences its producer. A removal or reprocessing is finished instead. */
export function endFileFeed(store: Store, pipeline: Pipeline, feed: string, reporter: Reporter): Promise<void> {
  return withHistories(store, async (histories) => {
    const history = histories.find((one) => one.pipeline.name === pipeline.name) as History;
    const key = commandKey('end-feed', feed);
    const snapshot = await history.look('end');
    const changes = snapshot.catalogue.changes.filter((one) => one.feed === feed || one.command === key);
    if (changes.length === 0) return endWithoutHistory(history, feed);
    const command = new Command({ reporter });
    for (const change of changes) {
      if (change.news.length === 0) await command.resume(history, change, snapshot);
      else if (change.isCancelled) await finishChange(history, change, { reporter });
      else await command.change(history, (now) => cutShort(history, now, change, key));
    }
    await command.end();
  });
}

/** Its files stay in force as far as they were sent, as if `--limit` had said so. */
async function cutShort(
  { pipeline, chunks }: History,
  snapshot: Snapshot,
  change: Change,
  command: string,
): Promise<Edit | undefined> {
  const { catalogue, feeds } = snapshot;
  const isOpen = catalogue.changes.some(
    (other) => other.serial === change.serial && !other.isCancelled && isUnfinished(snapshot, other),
  );
  if (!isOpen) return undefined;
  const record = feeds.get(change.feed) as FeedRecord;
  const sources = catalogue.sourcesOf(change.files);
  const extents = newExtents(sources, change.news);
  const cursor = await new EventsInForce(pipeline, sources, chunks).select(undefined, extents);
  cursor.skip(record.sent - rejectedRowsOf(record));
  const after: Source[] = [];
  for (const source of catalogue.sources) {
    const extent = extents.find((one) => one.source.file.id === source.file.id);
    const cut = extent && (await cutAt(cursor, source, chunks));
    const end = cut && extent.from && extent.from.before > cut.before ? extent.from : cut;
    if (!end || end.before >= (source.file.end?.before ?? Infinity)) after.push(source);
    else if (end.before > 0) after.push({ ...source, file: { ...source.file, end } });
  }
  return {
    command,
    record: { feed: replayName('end'), label: `end ${change.feed}` },
    after,
    news: [],
    ends: change.feed,
  };
}

/** One of the first release, or one that another writer opened with marks of its own. */
function endWithoutHistory({ store, pipeline, topics }: History, feed: string): Promise<void> {
  return asSender(store, pipeline, feed, async (stored, begin, commit) => {
    if (stored && stored.state !== 'SENDING') return;
    const draft = begin();
    markPartitions(
      draft,
      store.topology,
      { pipeline, partitions: topics.events.partitions },
      { feed, references: [] },
      Infinity,
    );
    await (stored ? commit(draft, { ...stored, state: 'ABANDONED' }) : draft.commit());
  });
}

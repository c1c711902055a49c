/** A change that the second release left half done. Its command replayed for the jobs, which no command does any more. */
import { union } from '../engine/shuffle/day-set.ts';
import { FeedOutbox, NO_HISTORY } from '../engine/shuffle/feed-outbox.ts';
import type { Output } from '../engine/task/task.ts';
import type { Change } from '../history/catalogue/catalogue-entry.ts';
import { beginChange } from '../history/changes/begin.ts';
import { replayName } from '../history/changes/edit.ts';
import type { History } from '../history/history.ts';
import { asSender } from '../history/sending/send-feed.ts';

/** A new change takes all its days, and its replay is ended. What it has left for the input topic is sent as ever. */
export async function takeOver(
  history: History,
  { feed, news, sumDays, findingDays, isDirect }: Change,
): Promise<void> {
  const { store, pipeline, topics } = history;
  await beginChange(history, async ({ catalogue }) => ({
    command: '',
    record: { feed: replayName('reprocess'), label: `finish ${feed}` },
    after: catalogue.sources,
    news: [],
    days: union(sumDays, findingDays),
  }));
  if (!isDirect) return;
  const ends: Output[] = [];
  const stages = Object.fromEntries(topics.stages.map(({ kind, input }) => [kind, input]));
  const sender = { feed: news.length > 0 ? `${feed}-replay` : feed, upstream: 0, serial: NO_HISTORY };
  new FeedOutbox(sender, -Infinity, [], stages).drainInto(ends, Infinity);
  await asSender(store, pipeline, feed, async (stored, begin, commit) => {
    if (stored?.state !== 'SENDING') return;
    const draft = begin();
    for (const end of ends) draft.add(end);
    await commit(draft, { ...stored, state: news.length > 0 ? 'SENDING' : 'ENDED' });
  });
}

import { checkEventTime, checkLength } from '../../streams/enrichment.ts';
import { type FeedEvent, isLiveFeed, LIVE_FEED, type Mark } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { MAX_KEY_TEXT } from '../../streams/table.ts';

/** Our marks name a few versions. Those of the first release named all in force, and this has room for 15,000. */
const MAX_REFERENCE_TEXT = 256 * 1024;

/** Anyone can write to the input topic, and what a mark says ends up in state. */
export function checkedMark({ kind, mark, feed, time }: FeedEvent, writtenAt: number): Mark {
  if (kind !== 'MARK' || !mark) throw new Rejection('bad-value', '`mark` must be set if, and only if, `kind` is MARK');
  for (const version of mark.references) checkLength('a reference', version, MAX_KEY_TEXT);
  if (mark.references.reduce((length, version) => length + version.length + 1, 0) > MAX_REFERENCE_TEXT)
    throw new Rejection('bad-value', 'the mark has too many references');
  if (mark.type === 'REFERENCE') return mark;
  const endsLive = feed === LIVE_FEED && mark.type === 'END';
  if (!endsLive && (feed === '' || isLiveFeed(feed)))
    throw new Rejection('bad-value', `the feed ${JSON.stringify(feed)} takes no ${mark.type} mark`);
  checkLength('feed', feed, MAX_KEY_TEXT);
  checkEventTime(time, endsLive ? writtenAt : -1);
  return mark;
}

/** Which changes of spells are worth a message. It does no I/O. */
import { tablesOf } from '../../libs/streams/detector.ts';
import { LIVE_FEED } from '../../libs/streams/feed.ts';
import type { ParameterValues } from '../../libs/streams/parameter.ts';
import { DAY_MS } from '../../libs/streams/time.ts';
import type { Horizon } from '../../libs/topology/delivery.ts';
import { type FeedRecord, feedKey } from '../../libs/topology/feed-record.ts';
import type { Horizons } from './horizon-watch.ts';
import type { SeenChange } from './spell-reader.ts';

export interface Circumstances {
  /** The live clocks whose spells had all been seen before these changes. */
  readonly horizons: Horizons;
  /** The live clocks after these changes. */
  readonly clocks: Horizons;
  readonly feeds: ReadonlyMap<string, Pick<FeedRecord, 'notifies' | 'updatedAt'>>;
  readonly parameters: ParameterValues;
}

/** Corrections of the last day's events still matter to those who were told. */
const RECENT_MS = DAY_MS;

export function isNews(change: SeenChange, { horizons, clocks, feeds, parameters }: Circumstances): boolean {
  const { type, row, pipeline, writtenAt } = change;
  if (type === 'grown') return false;
  if (row.feed !== LIVE_FEED) {
    const feed = feeds.get(feedKey({ pipeline: pipeline.name, feed: row.feed as string }));
    return Boolean(feed?.notifies) && writtenAt - (feed?.updatedAt ?? 0) < RECENT_MS;
  }
  const endedAt = (row.ended_at ?? row.started_at) as number;
  return endedAt + delayOf(change, parameters) + RECENT_MS >= pastUpTo(horizons[pipeline.name], clocks[pipeline.name]);
}

/** Whatever concerns a time before this comes from a replay, as the live feed has said all that it had to. */
function pastUpTo(horizon: Horizon | undefined, now: Horizon | undefined): number {
  // A new run of the live feed may begin at any time, even an earlier one.
  if (!horizon || horizon.run !== now?.run) return -Infinity;
  if (horizon.clock > -Infinity) return horizon.clock;
  // While the live feed has no clock, as after its end, it finds nothing itself.
  return now.clock > -Infinity ? -Infinity : Infinity;
}

/** How long after a spell's end its detector may have something to say of it. */
function delayOf({ pipeline, table }: SeenChange, parameters: ParameterValues): number {
  const waits = pipeline.jobs.map((job) =>
    job.kind === 'detector' && tablesOf(job).includes(table) ? job.waitMs(parameters) : 0,
  );
  return Math.max(...waits) + table.spell.gapMs + (table.spell.judge?.afterMs ?? 0);
}

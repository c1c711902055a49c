import { LIVE_FEED } from '../../streams/feed.ts';
import { hasLiveEvents, type Progress } from './progress.ts';

/** Says when the live feed has had events, and then none on any partition for a while. */
export class CloseWatch {
  readonly #quietMs: number;
  #seen: { readonly records: string; readonly sinceMs: number } | undefined;

  constructor(quietMs: number) {
    this.#quietMs = quietMs;
  }

  isDue(partitions: readonly (Progress | undefined)[], nowMs: number): boolean {
    const records = partitions.map(liveRecordsOn).join();
    if (this.#seen?.records !== records) this.#seen = { records, sinceMs: nowMs };
    if (nowMs - this.#seen.sinceMs < this.#quietMs) return false;
    const isAllRead = partitions.every((one) => one?.quiet && one.liveRun === partitions[0]?.liveRun);
    if (!isAllRead || !partitions.some(hasLiveEvents)) return false;
    this.#seen = undefined;
    return true;
  }
}

function liveRecordsOn(progress: Progress | undefined): string {
  if (!progress) return '';
  const counts = progress.feeds.find(({ feed }) => feed === LIVE_FEED)?.counts;
  return `${progress.liveRun}/${counts ? counts.accepted + counts.rejected : progress.accepted}`;
}

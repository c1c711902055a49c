import type { Episode } from './answers.ts';
import { isoInstant } from './periods.ts';

export interface AnomalousWindow extends Pick<Episode, 'rule' | 'place' | 'description' | 'feed' | 'peak'> {
  readonly window_start: string;
  readonly window_end: string;
}

/** Windows slide, so one busy afternoon is dozens of rows. Takes them oldest first, and gives the last to end first. */
export function episodesOf(windows: readonly AnomalousWindow[]): Episode[] {
  const episodes: Episode[] = [];
  const lastIndexes = new Map<string, number>();
  for (const { window_start, window_end, ...found } of windows) {
    const started_at = isoInstant(window_start);
    const next = { ...found, started_at, ended_at: isoInstant(window_end), windows: 1, peak_at: started_at };
    const key = JSON.stringify([next.rule, next.place, next.feed]);
    const index = lastIndexes.get(key) ?? -1;
    const last = episodes[index];
    if (last && next.started_at <= last.ended_at) {
      const { peak, peak_at } = next.peak > last.peak ? next : last;
      episodes[index] = { ...last, ended_at: next.ended_at, windows: last.windows + 1, peak, peak_at };
    } else {
      lastIndexes.set(key, episodes.push(next) - 1);
    }
  }
  return episodes.sort((a, b) => Date.parse(b.ended_at) - Date.parse(a.ended_at) || b.peak - a.peak);
}

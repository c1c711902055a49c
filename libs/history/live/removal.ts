/** What a change, or their age, does to the stored live events. */
import {
  daySetOf,
  hasDay,
  intersection,
  overlap,
  union,
  utcDay,
  widened,
  without,
} from '../../engine/shuffle/day-set.ts';
import type { Change, Segment } from '../catalogue/catalogue-entry.ts';
import { chunksOfAll, daysOf, type Source, spanDaysOf } from '../catalogue/source.ts';
import { indexOf, type LiveEdit } from './live-edit.ts';

/** Those that came after the change began stay. */
export function segmentsBefore({ kept }: LiveEdit, { serial }: Change): Source[] {
  return [...kept].filter(({ live }) => (live as Segment).serial < serial);
}

export async function removeLive(edit: LiveEdit, change: Change): Promise<void> {
  const days = change.removesLive;
  const touched = segmentsBefore(edit, change).filter((source) => overlap(indexOf(source).homeDays, days));
  // A local day overlaps the UTC days on either side.
  const expired = intersection(edit.log.expiredDays, widened(days, 1, 1));
  const chunks = chunksOfAll(touched);
  if (chunks.length + expired.length === 0) return;
  edit.log.expiredDays = without(edit.log.expiredDays, expired);
  edit.unsettle(change.serial - 1, {
    sumDays: union(daysOf(chunks), expired),
    spanDays: union(spanDaysOf(chunks), expired),
  });
  await edit.open(touched.filter((source) => without(indexOf(source).homeDays, days).length > 0));
  for (const source of touched) edit.kept.delete(source);
  edit.rows = edit.rows.filter(({ homeDay }) => !hasDay(days, homeDay));
}

/** Forgets the days whose last live event was written before that instant. Their results stay. */
export function expireLive(edit: LiveEdit, beforeMs: number): void {
  const recent = daysOf(chunksOfAll([...edit.kept].filter(({ reading }) => reading.storedAt >= beforeMs)));
  for (const source of edit.kept) {
    const day = utcDay(indexOf(source).first);
    if (hasDay(recent, day)) continue;
    edit.kept.delete(source);
    edit.log.expiredDays = union(edit.log.expiredDays, daySetOf([[day, day]]));
  }
}

/** Puts the latest live events in order: each replaces its earlier version, and finds its other half. */
import { type DaySet, daySetOf, hasDay, overlap, union, utcDay, widened } from '../../engine/shuffle/day-set.ts';
import type { Topic } from '../../engine/task/task.ts';
import { checkFormat } from '../catalogue/catalogue.ts';
import type { LivePiece } from '../catalogue/catalogue-entry.ts';
import { chunksAtHome, chunksOfAll, daysOf, homeDaysOf, spanDaysOf } from '../catalogue/source.ts';
import { CHUNK_FORMAT, Chunk } from '../chunks/chunk.ts';
import { wholeOf } from '../chunks/thing-finder.ts';
import type { Store } from '../store.ts';
import { indexOf, type LiveEdit } from './live-edit.ts';
import { type LiveRow, rowsIn } from './live-rows.ts';

/** Reads the pieces that follow what the edit has, until it has `most` events or more. Returns those that are new. */
export async function fold(edit: LiveEdit, store: Store, topic: Topic<LivePiece>, most = Infinity): Promise<LiveRow[]> {
  const fresh: LiveRow[] = [];
  const end = await store.endOf(topic);
  if (end <= edit.log.foldedThrough) return fresh;
  let through = end;
  await store.scan(topic, edit.log.foldedThrough, (_key, value, offset) => {
    if (offset >= through) return false;
    const piece = value() as LivePiece;
    checkFormat('The history of live events', piece.format, CHUNK_FORMAT);
    for (const row of rowsIn(edit.pipeline, piece.data, piece)) fresh.push(row);
    if (fresh.length >= most) through = offset + 1;
    return true;
  });
  edit.log.foldedThrough = through;
  edit.rows = fresh;
  await openMatches(edit, fresh);
  settleMatches(edit);
  return fresh;
}

/** Where fresh events meet files, or live events that the live feed's detectors have not seen, a change must join them. */
export function unsettleMeetings(edit: LiveEdit, fresh: readonly LiveRow[], marginDays: number | undefined): void {
  const { sources: files, live } = edit.catalogue;
  const { openRun, cutClock } = edit.log;
  const fileDays = edit.pipeline.sameness ? homeDaysOf(chunksOfAll(files)) : [];
  const shared = fresh.filter(({ homeDay }) => hasDay(fileDays, homeDay));
  edit.unsettleRows(shared);
  if (shared.length > 0) {
    // A trip's twin can decide whether the whole day is matched.
    const chunks = [...live, ...files].flatMap((source) => chunksAtHome(source, daysAtHome(shared)));
    const serial = shared.reduce((most, { origin }) => Math.max(most, origin.serial), 0);
    edit.unsettle(serial, { sumDays: daysOf(chunks), spanDays: spanDaysOf(chunks) });
  }
  if (marginDays === undefined) return;

  const onTime = fresh.filter(({ origin }) => !origin.isLate);
  const sightOf = ({ run, serial }: LiveRow['origin']): string => (run === openRun ? '' : `${run} ${serial}`);
  for (const sight of new Set(onTime.map(({ origin }) => sightOf(origin)))) {
    const unseen = chunksOfAll([...live, ...files]).filter(({ source, index }) =>
      source.live?.isLate || (source.live && sightOf(source.live) === sight)
        ? false
        : sight !== '' || index.last > cutClock,
    );
    const others = onTime.filter(({ origin }) => sightOf(origin) !== sight).map(({ event }) => utcDay(event.time));
    const near = widened(union(spanDaysOf(unseen), daySetOf(others.map((day) => [day, day]))), marginDays, marginDays);
    edit.unsettleRows(
      onTime.filter(({ origin, event }) => sightOf(origin) === sight && hasDay(near, utcDay(event.time))),
    );
  }
}

function daysAtHome(rows: readonly LiveRow[]): DaySet {
  return daySetOf([...new Set(rows.map(({ homeDay }) => homeDay))].map((day) => [day, day]));
}

async function openMatches(edit: LiveEdit, fresh: readonly LiveRow[]): Promise<void> {
  const wanted = new Set(fresh.map(({ match }) => match).filter((match) => !Number.isNaN(match)));
  if (wanted.size === 0) return;
  // The halves of a trip may be of two days.
  const days = widened(daysAtHome(fresh), 1, 1);
  const near = chunksOfAll([...edit.kept].filter((source) => overlap(indexOf(source).homeDays, days)));
  await edit.chunks.load(near);
  const matched = near.filter(({ key }) => new Chunk(edit.chunks.get(key)).matches()?.some((one) => wanted.has(one)));
  await edit.open(matched.map(({ source }) => source));
}

function settleMatches(edit: LiveEdit): void {
  const standing = new Map<number, LiveRow>();
  const replaced = new Set<LiveRow>();
  const changed: LiveRow[] = [];
  for (const row of edit.rows) {
    const other = standing.get(row.match);
    if (Number.isNaN(row.match)) continue;
    if (!other) standing.set(row.match, row);
    else if (row.match < 0) {
      standing.delete(row.match);
      const whole = { ...wholeOf(other, row), match: Number.NaN };
      Object.assign(other, whole);
      Object.assign(row, whole);
    } else {
      const [earlier, later] = other.writtenAt > row.writtenAt ? [row, other] : [other, row];
      // A correction is nearly always behind the clock. Detectors skip it only if they skipped what it corrects.
      if (!earlier.origin.isLate) later.origin = { ...later.origin, isLate: false };
      standing.set(row.match, later);
      replaced.add(earlier);
      changed.push(earlier, later);
    }
  }
  edit.unsettleRows(changed);
  edit.rows = edit.rows.filter((row) => !replaced.has(row));
}

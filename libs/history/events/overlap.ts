import type { ChunkStore, Source } from '../catalogue/source.ts';
import { Replacements } from './replacements.ts';

/** A day on which a file has less than this share of its busiest holds only strays from the file next to it. */
const STRAY_SHARE = 0.1;
/** Of the files that share a day with one, the latest are enough to name in a warning. */
const MOST_UNMATCHED = 20;

/** What a file has in common with those sent before it. */
export interface Overlap {
  /** Distinct flights or trips. */
  replaced: number;
  readonly replacedIn: Set<Source>;
  /** For earlier files, on how many days both are busy and yet nothing is replaced. */
  readonly unmatchedDays: Map<Source, number>;
}

/** For each of `added`, which are among `all`. Those are in the order of their ranks. */
export async function overlapsOf(
  added: readonly Source[],
  all: readonly Source[],
  store: ChunkStore,
): Promise<Map<Source, Overlap>> {
  const replacements = new Replacements(all, store, true);
  const overlaps = new Map<Source, Overlap>();
  const days = new Set<number>();
  for (const source of added) {
    if (!source.file.replaces) continue;
    overlaps.set(source, { replaced: 0, replacedIn: new Set(), unmatchedDays: new Map() });
    for (const day of Object.keys(source.reading.things).map(Number))
      if (replacements.sourcesOn(day)[0] !== source) days.add(day);
  }
  await store.load(replacements.chunksOn([...days]));
  for (const day of days) {
    const busyBefore: Source[] = [];
    for (const { source, events, replaced, replacedIn } of replacements.on(day).matches) {
      const isBusy = Object.values(source.reading.things).every((other) => events >= STRAY_SHARE * other);
      const overlap = overlaps.get(source);
      if (overlap) {
        overlap.replaced += replaced;
        for (const other of replacedIn) overlap.replacedIn.add(other);
        for (const other of isBusy && replaced === 0 ? busyBefore.slice(-MOST_UNMATCHED) : [])
          overlap.unmatchedDays.set(other, (overlap.unmatchedDays.get(other) ?? 0) + 1);
      }
      if (isBusy) busyBefore.push(source);
    }
  }
  return overlaps;
}

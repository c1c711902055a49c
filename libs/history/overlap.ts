import { includes, type Replacements } from './replacements.ts';
import type { ChunkStore, Source } from './source.ts';

/** A day on which a file has less than this share of its busiest holds only strays from the file next to it. */
const STRAY_SHARE = 0.1;

/** What a file has in common with those sent before it. */
export interface Overlap {
  /** Distinct flights or trips. */
  readonly replaced: number;
  readonly replacedIn: ReadonlySet<Source>;
  /** For each earlier file, on how many days both are busy and yet nothing is replaced. */
  readonly unmatchedDays: ReadonlyMap<Source, number>;
}

export async function overlapOf(
  source: Source,
  all: readonly Source[],
  replacements: Replacements,
  store: ChunkStore,
): Promise<Overlap> {
  const overlap = { replaced: 0, replacedIn: new Set<Source>(), unmatchedDays: new Map<Source, number>() };
  const earlier = source.file.replaces ? all.filter(({ file }) => file.rank < source.file.rank) : [];
  const days = Object.keys(source.reading.things)
    .map(Number)
    .filter((day) => earlier.some(({ reading }) => day in reading.things));
  await store.load(replacements.chunksOn(days));
  for (const day of days) {
    const files = replacements.filesOn(day);
    const own = files.find((one) => one.source === source);
    if (!own) continue;
    const others = files.slice(0, files.indexOf(own));
    const matched = new Set<Source>();
    for (const [index, thing] of own.replacing.entries()) {
      const holder =
        thing === own.replacing[index - 1] ? undefined : others.findLast(({ things }) => includes(things, thing));
      if (!holder) continue;
      overlap.replaced++;
      matched.add(holder.source);
      overlap.replacedIn.add(holder.source);
    }
    if (matched.size > 0 || !isBusy(source, own.things.length)) continue;
    for (const other of others) {
      if (isBusy(other.source, other.things.length))
        overlap.unmatchedDays.set(other.source, (overlap.unmatchedDays.get(other.source) ?? 0) + 1);
    }
  }
  return overlap;
}

function isBusy({ reading }: Source, events: number): boolean {
  return Object.values(reading.things).every((other) => events >= STRAY_SHARE * other);
}

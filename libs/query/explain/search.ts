/** The first of two passes over history. It finds the events, and reads only the columns that the jobs do. */
import { countDays, daySetOf, hasDay, utcDay } from '../../engine/shuffle/day-set.ts';
import { daysOf } from '../../history/catalogue/source.ts';
import type { BatchInForce } from '../../history/events/events-in-force.ts';
import { UsageError } from '../../service/errors.ts';
import { counted, type Reporter } from '../../service/reporter.ts';
import { formatDay } from '../../streams/time.ts';
import type { EventReader } from '../events/event-reader.ts';
import type { Chosen } from '../events/load-relation.ts';
import { PLACES, rowsWhere } from '../events/piece-builder.ts';
import { allChunksOf, isAtHome } from '../events/pieces.ts';
import type { Trace } from './trace.ts';

export async function search(
  reader: EventReader,
  traces: readonly Trace[],
  reporter: Reporter,
  maxDays = Infinity,
): Promise<Chosen> {
  const near = allChunksOf(reader.holdings.sources).filter((chunk) =>
    traces.some(({ days, homeDays }) => hasDay(days, utcDay(chunk.index.first)) || isAtHome(chunk, homeDays)),
  );
  const dayCount = countDays(daysOf(near));
  if (dayCount > maxDays)
    throw new UsageError(`That would read ${counted(dayCount, 'day')} of history, and the most is ${maxDays}.`);

  const seen: { readonly key: string; readonly isPicked: Uint8Array }[] = [];
  const pick = (place: number): void => {
    (seen[Math.floor(place / PLACES)]?.isPicked as Uint8Array)[place % PLACES] = 1;
  };
  const bar = reporter.progress('Searching history');
  try {
    for await (const batch of reader.batches(near)) {
      const first = seen.length * PLACES;
      seen.push({ key: batch.of.key, isPicked: new Uint8Array(batch.chunk.times.length) });
      for (const trace of traces) trace.settle?.(batch.of.index.first, pick);
      reader.visit(batch, (row, { time }, enriched) => {
        for (const trace of traces) trace.see(enriched, time, first + row, pick);
      });
      bar.update(seen.length / near.length, formatDay(utcDay(batch.of.index.first)));
    }
  } finally {
    bar.stop();
  }
  for (const trace of traces) trace.settle?.(Infinity, pick);
  const picked = new Map(seen.flatMap(({ key, isPicked }) => (isPicked.includes(1) ? [[key, isPicked]] : [])));
  return {
    chunks: near.filter(({ key }) => picked.has(key)),
    rowsOf: ({ of, rows }) => rowsWhere(rows, picked.get(of.key) as Uint8Array, (isPicked) => isPicked === 1),
  };
}

/** Adds the other events of the same flights. */
export async function withOtherHalves(reader: EventReader, chosen: Chosen): Promise<Chosen> {
  const [things, homeDays] = [new Set<number>(), new Set<number>()];
  for await (const batch of reader.batches(chosen.chunks)) {
    const [itsThings, itsHomeDays] = [batch.chunk.things(), batch.chunk.homeDays()];
    for (const row of chosen.rowsOf(batch)) {
      things.add(itsThings[row] as number);
      homeDays.add(itsHomeDays[row] as number);
    }
  }
  const home = daySetOf([...homeDays].map((day) => [day, day]));
  return {
    home,
    chunks: allChunksOf(reader.holdings.sources).filter((chunk) => isAtHome(chunk, home)),
    rowsOf: ({ chunk, rows }: BatchInForce) => rowsWhere(rows, chunk.things(), (thing) => things.has(thing)),
  };
}

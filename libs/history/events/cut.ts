import type { Place } from '../catalogue/catalogue-entry.ts';
import { type ChunkStore, chunksOf, rowsBefore, type Source } from '../catalogue/source.ts';
import { Chunk } from '../chunks/chunk.ts';
import type { EventCursor } from './events-in-force.ts';

const AFTER_ALL_CHUNKS = 2 ** 31 - 1;

/** Where each file must end for the cursor's event, and all after it, to be left out. Null if it loses nothing. */
export async function cutAt({ current }: EventCursor, source: Source, store: ChunkStore): Promise<Place | null> {
  if (!current) return null;
  const { time, row, of } = current;
  const order = source.file.rank - of.source.file.rank;
  const place = { time, chunk: order === 0 ? of.number : order < 0 ? AFTER_ALL_CHUNKS : -1, row, before: 0 };
  const chunks = chunksOf({ ...source, file: { ...source.file, end: null } });
  await store.load(chunks.filter(({ index }) => index.first <= time && index.last >= time));
  let all = 0;
  for (const { index, key, number } of chunks) {
    all += index.events;
    if (index.last < time) place.before += index.events;
    else if (index.first <= time) place.before += rowsBefore(place, number, new Chunk(store.get(key)).times);
  }
  return place.before === all ? null : place;
}

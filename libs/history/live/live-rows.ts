/** Live events as rows, and their way into chunks and out again. */
import type { LiveEvent, LiveOrigin } from '../../engine/enrich/stored-changes.ts';
import { layoutOf } from '../../engine/events/event-layout.ts';
import { TextTable } from '../../engine/events/text-table.ts';
import { utcDay } from '../../engine/shuffle/day-set.ts';
import { Fingerprint } from '../../engine/shuffle/fingerprint.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { LivePiece } from '../catalogue/catalogue-entry.ts';
import { CHUNK_FORMAT, Chunk, MATCH, NOTES } from '../chunks/chunk.ts';
import { type Packed, packHeld, type Span } from '../chunks/pack-held.ts';
import { ThingFinder } from '../chunks/thing-finder.ts';

export interface LiveRow {
  readonly event: FeedEvent;
  readonly writtenAt: number;
  origin: LiveOrigin;
  thing: number;
  homeDay: number;
  /** As the chunk's `MATCH`. */
  match: number;
}

/** With more text than this, a piece is worth compressing although it is kept for seconds only. */
const COMPRESSED_CHARACTERS = 64 * 1024;

const fingerprint = new Fingerprint();

export function piecesOf(pipeline: Pipeline, events: readonly LiveEvent<unknown>[], origin: LiveOrigin): LivePiece[] {
  const finder = new ThingFinder(pipeline.sameness, { add() {} });
  const rows = events.map(({ event, enriched, writtenAt }): LiveRow => {
    try {
      const { thing, homeDay, pair } = finder.sight(event, enriched);
      const match = matchOf(thing, pair, thing > 0 ? pipeline.sameness?.partOf?.(enriched) : undefined);
      return { event, writtenAt, origin, thing, homeDay, match };
    } catch {
      // The event has been counted. It stays so, as one that is like no other.
      return { event, writtenAt, origin, thing: 0, homeDay: utcDay(event.time), match: Number.NaN };
    }
  });
  return Array.from(packRows(pipeline, rows, false), ({ data }) => ({
    format: CHUNK_FORMAT,
    ...origin,
    data: data as Buffer,
  }));
}

function matchOf(thing: number, pair: string, part: string | undefined): number {
  if (pair === '' && part === undefined) return Number.NaN;
  if (pair === '') fingerprint.number(thing);
  fingerprint.text(pair || (part as string));
  return (pair === '' ? 1 : -1) * (fingerprint.take() + 1);
}

/** In order of time, and otherwise as they are given. */
export function packRows(
  { eventShape, span }: Pipeline,
  rows: readonly LiveRow[],
  isStored: boolean,
): Iterable<Packed> {
  const layout = layoutOf(eventShape);
  const fields = [...layout.fields, MATCH];
  const width = fields.length + NOTES.length;
  const cells = new Float64Array(rows.length * width);
  const tables = fields.map(() => new TextTable());
  const spans = new Map<number, Span>();
  for (const [row, { event, match, thing, homeDay, writtenAt }] of rows.entries()) {
    layout.write(event, cells, row * width, tables);
    cells.set([match, thing, homeDay, Number.NaN, writtenAt], row * width + layout.fields.length);
    if (!span || !isStored) continue;
    const day = utcDay(event.time);
    const { from, through } = spans.get(day) ?? { from: event.time, through: event.time };
    spans.set(day, { day, from: Math.min(from, span.from(event)), through: Math.max(through, span.through(event)) });
  }
  const characters = tables.reduce((sum, table) => sum + table.characters, 0);
  const isCompressed = isStored || characters > COMPRESSED_CHARACTERS;
  return packHeld({ fields, cells, texts: tables.map(({ texts }) => texts), characters, spans, isCompressed });
}

export function rowsIn(
  { eventShape }: Pipeline,
  data: Buffer,
  { run, serial, references, isLate }: LiveOrigin,
): LiveRow[] {
  const chunk = new Chunk(data);
  const batch = chunk.batch(layoutOf(eventShape));
  const [things, homeDays, matches, writtenAt] = [chunk.things(), chunk.homeDays(), chunk.matches(), chunk.writtenAt()];
  const origin = { run, serial, references, isLate };
  return Array.from(chunk.times, (_, row) => ({
    event: batch.eventAt(row),
    writtenAt: writtenAt?.[row] ?? 0,
    origin,
    thing: things[row] as number,
    homeDay: homeDays[row] as number,
    match: matches?.[row] ?? Number.NaN,
  }));
}

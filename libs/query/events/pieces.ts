/** A piece is about a day of one relation's rows. It is built, cached and read as one Parquet file. */
import { createHash } from 'node:crypto';
import { type DaySet, hasDay, intersection, runsOf, utcDay } from '../../engine/shuffle/day-set.ts';
import { type ChunkOf, chunksOf, type Source } from '../../history/catalogue/source.ts';

export interface Piece {
  readonly chunks: readonly ChunkOf[];
  /** If given, it has only the events of this home day, and so both halves of each of its rows. */
  readonly homeDay?: number;
}

/** The rows whose event is on one of the UTC days `time`, and has one of the home days `home`. */
export interface Days {
  readonly time: DaySet;
  readonly home: DaySet;
}

/** A piece is put together in memory. */
const MAX_EVENTS = 200_000;

export function allChunksOf(sources: readonly Source[]): ChunkOf[] {
  return sources.flatMap((source) => chunksOf(source));
}

export function isAtHome({ index }: ChunkOf, homeDays: DaySet): boolean {
  return intersection(index.homeDays, homeDays).length > 0;
}

/** In order of time. A piece is the same whichever days are wanted, so that other questions can use it. */
export function piecesOf(chunks: readonly ChunkOf[], hasHalves: boolean, { time, home }: Days): Piece[] {
  const all = hasHalves ? byHomeDay(chunks) : byUtcDay(chunks);
  return all.filter(
    ({ chunks, homeDay }) =>
      chunks.some(({ index }) => hasDay(time, utcDay(index.first))) &&
      (homeDay === undefined ? chunks.some((chunk) => isAtHome(chunk, home)) : hasDay(home, homeDay)),
  );
}

function byHomeDay(chunks: readonly ChunkOf[]): Piece[] {
  return [...grouped(chunks, homeDaysIn)].map(([homeDay, chunks]) => ({ homeDay, chunks }));
}

function byUtcDay(chunks: readonly ChunkOf[]): Piece[] {
  return [...grouped(chunks, ({ index }) => [utcDay(index.first)]).values()].flatMap((ofDay) => {
    const pieces: { chunks: ChunkOf[] }[] = [];
    let room = 0;
    for (const chunk of ofDay) {
      if (chunk.index.events > room || pieces.length === 0) {
        pieces.push({ chunks: [] });
        room = MAX_EVENTS;
      }
      pieces.at(-1)?.chunks.push(chunk);
      room -= chunk.index.events;
    }
    return pieces;
  });
}

function homeDaysIn({ index }: ChunkOf): number[] {
  return runsOf(index.homeDays).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, day) => first + day),
  );
}

/** By rising day. */
function grouped(chunks: readonly ChunkOf[], daysOf: (chunk: ChunkOf) => number[]): Map<number, ChunkOf[]> {
  const groups = new Map<number, ChunkOf[]>();
  for (const chunk of chunks)
    for (const day of daysOf(chunk)) if (!groups.get(day)?.push(chunk)) groups.set(day, [chunk]);
  return new Map([...groups].sort(([a], [b]) => a - b));
}

/**
 * Gives a piece a name that changes whenever its rows may. A chunk never changes, but which of its rows are in force
 * depends on every chunk that shares a home day with it.
 */
export function namerOf(chunks: readonly ChunkOf[], salt: string): (piece: Piece) => string {
  const facts = ({ key, index, source }: ChunkOf): unknown => [key, index, source.file, source.reading.storedAt];
  const days = new Map([...grouped(chunks, homeDaysIn)].map(([day, rivals]) => [day, hashOf(rivals.map(facts))]));
  return ({ chunks, homeDay }) => {
    const homeDays = homeDay === undefined ? [...new Set(chunks.flatMap(homeDaysIn))] : [homeDay];
    return hashOf([salt, homeDay, chunks.map(facts), homeDays.map((day) => days.get(day))]);
  };
}

function hashOf(facts: unknown): string {
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32);
}

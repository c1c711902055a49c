/** A source is a file in force or a segment of live events, with the index of its stored events. */

import { ALL_DAYS, type DaySet, daySetOf, hasDay, intersection, runsOf, utcDay } from '../../engine/shuffle/day-set.ts';
import { LIVE_FEED } from '../../streams/feed.ts';
import { formatDay } from '../../streams/time.ts';
import type { ChunkIndex, FileInForce, Place, Reading, Segment } from './catalogue-entry.ts';

export interface Source {
  readonly file: FileInForce;
  readonly reading: Reading;
  readonly live?: Segment;
}

/** Live events count as the oldest file. */
export function sourceOfSegment(live: Segment): Source {
  const { reading, references: versions } = live;
  const file: FileInForce = {
    id: reading.id,
    rank: 0,
    feed: LIVE_FEED,
    name: LIVE_FEED,
    digest: '',
    replaces: false,
    end: null,
    readWith: versions,
    readingOptions: '',
    references: [{ days: ALL_DAYS, versions }],
  };
  return { file, reading, live };
}

/** One record of the history topic. */
export interface Stored {
  readonly key: string;
  /** It is at or after this. */
  readonly offset: number;
}

export interface ChunkOf extends Stored {
  readonly source: Source;
  readonly number: number;
  readonly index: ChunkIndex;
}

/** Where packed chunks are to be had. */
export interface ChunkStore {
  /** Makes them ready for `get`. */
  load(wanted: readonly Stored[]): Promise<void>;
  get(key: string): Buffer;
}

export function chunkKey(id: string, number: number): string {
  return `${id}/${number}`;
}

export function rejectedKey(id: string, number: number): string {
  return `${id}/rejected-${number}`;
}

export function rejectedPagesOf({ id, rejectedPages }: Reading): Stored[] {
  return rejectedPages.map((offset, number) => ({ key: rejectedKey(id, number), offset }));
}

export function storedOf(reading: Reading): Stored[] {
  return [
    ...reading.chunks.map(({ offset }, number) => ({ key: chunkKey(reading.id, number), offset })),
    ...rejectedPagesOf(reading),
  ];
}

/** Those that may have events in force, on the given days if any are. */
export function chunksOf(source: Source, days?: DaySet): ChunkOf[] {
  const { id, end } = source.file;
  return source.reading.chunks.flatMap((index, number) =>
    index.first > (end?.time ?? Infinity) || (days && !hasDay(days, utcDay(index.first)))
      ? []
      : [{ source, number, index, key: chunkKey(id, number), offset: index.offset }],
  );
}

export function daysOf(chunks: readonly ChunkOf[]): DaySet {
  return daySetOf(chunks.map(({ index }) => [utcDay(index.first), utcDay(index.first)]));
}

/** The days that detectors take from their events. */
export function spanDaysOf(chunks: readonly ChunkOf[]): DaySet {
  return daySetOf(chunks.map(({ index }) => [utcDay(index.spanFrom), utcDay(index.spanThrough)]));
}

export function chunksOfAll(sources: readonly Source[], days?: DaySet): ChunkOf[] {
  return sources.flatMap((source) => chunksOf(source, days));
}

export function homeDaysOf(chunks: readonly ChunkOf[]): DaySet {
  return daySetOf(chunks.flatMap(({ index }) => runsOf(index.homeDays)));
}

/** The chunks that have a flight or trip of one of those days. */
export function chunksAtHome(source: Source, homeDays: DaySet): ChunkOf[] {
  return chunksOf(source).filter(({ index }) => intersection(index.homeDays, homeDays).length > 0);
}

export function eventsOf({ file, reading }: Source): number {
  return file.end?.before ?? reading.chunks.reduce((sum, { events }) => sum + events, 0);
}

/** The first and the last calendar day that has flights or trips in force. */
export function calendarOf(source: Source): { firstDay: string | null; lastDay: string | null } {
  const days = homeDaysOf(chunksOf(source));
  return days.length === 0
    ? { firstDay: null, lastDay: null }
    : { firstDay: formatDay(days[0] as number), lastDay: formatDay((days.at(-1) as number) - 1) };
}

/** How many of a chunk's rows lie before a place. */
export function rowsBefore({ time, chunk, row }: Place, number: number, times: Float64Array): number {
  if (number === chunk) return row;
  const found = times.findIndex((other) => (number < chunk ? other > time : other >= time));
  return found < 0 ? times.length : found;
}

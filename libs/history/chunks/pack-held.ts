/** Sorts the events that a `ChunkWriter` holds, and cuts them into chunks. */

import type { Field } from '../../engine/events/event-layout.ts';
import { daySetOf, utcDay } from '../../engine/shuffle/day-set.ts';
import { DAY_MS } from '../../streams/time.ts';
import type { ChunkIndex } from '../catalogue/catalogue-entry.ts';
import { NOTES, packChunk } from './chunk.ts';
import { sortOrder } from './sort-order.ts';

/** Either keeps a chunk within a message of Kafka's default size. */
const CHUNK_EVENTS = 24_000;
const CHUNK_CHARACTERS = 512 * 1024;
const GATHERED_ROWS = 64;

/** Of the events of one UTC day. */
export interface Span {
  readonly day: number;
  from: number;
  through: number;
}

export interface Held {
  readonly fields: readonly Field[];
  /** Each event as a number for every field, then for each of the `NOTES`. */
  readonly cells: Float64Array<ArrayBuffer>;
  readonly texts: readonly (readonly unknown[])[];
  readonly characters: number;
  readonly spans: ReadonlyMap<number, Span>;
  readonly isCompressed: boolean;
}

export interface Packed {
  readonly index: ChunkIndex;
  readonly data: Uint8Array;
  readonly eventsByHomeDay: ReadonlyMap<number, number>;
}

export function* packHeld({ fields, cells, texts, characters, spans, isCompressed }: Held): Iterable<Packed> {
  const width = fields.length + NOTES.length;
  const times = timesOf(cells, width);
  const order = sortOrder(times);
  const most = Math.min(CHUNK_EVENTS, Math.ceil((CHUNK_CHARACTERS * order.length) / (characters + 1)));
  const scratch = new Int32Array(Math.max(...texts.map(({ length }) => length)));
  const gathered = new Float64Array(width * Math.min(most, order.length));
  for (let from = 0; from < order.length; ) {
    const first = times[order[from] as number] as number;
    const candidates = order.subarray(from, from + most);
    const rows = candidates.subarray(0, countBefore((utcDay(first) + 1) * DAY_MS, candidates, times));
    const events = rows.length;
    const last = times[rows[events - 1] as number] as number;
    gather(cells, width, rows, gathered);
    const columns = Array.from({ length: width }, (_, index) =>
      gathered.subarray(index * events, (index + 1) * events),
    );
    const eventsByHomeDay = countsOf(columns[fields.length + 1] as Float64Array);
    const span = spans.get(utcDay(first)) ?? { from: first, through: last };
    const index = {
      events,
      first,
      last,
      spanFrom: Math.min(span.from, first),
      spanThrough: Math.max(span.through, last),
      homeDays: daySetOf([...eventsByHomeDay.keys()].map((day) => [day, day])),
      offset: 0,
    };
    yield { index, data: packChunk(fields, { columns, texts, scratch, isCompressed }), eventsByHomeDay };
    from += events;
  }
}

function timesOf(cells: Float64Array, width: number): Float64Array {
  const times = new Float64Array(cells.length / width);
  for (let row = 0; row < times.length; row++) times[row] = cells[row * width] as number;
  return times;
}

/** `rows` are in order of time. */
function countBefore(time: number, rows: Uint32Array, times: Float64Array): number {
  let low = 0;
  for (let high = rows.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((times[rows[middle] as number] as number) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Writes the rows' cells a column after another. */
function gather(cells: Float64Array, width: number, rows: Uint32Array, columns: Float64Array): void {
  const count = rows.length;
  // The rows lie all over the memory. In a short inner loop over many of them, the processor waits for all at once.
  for (let from = 0; from < count; from += GATHERED_ROWS) {
    const to = Math.min(from + GATHERED_ROWS, count);
    for (let index = 0; index < width; index++)
      for (let row = from; row < to; row++)
        columns[index * count + row] = cells[(rows[row] as number) * width + index] as number;
  }
}

function countsOf(days: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (let from = 0, to = 0; from < days.length; from = to) {
    const day = days[from] as number;
    do to++;
    while (to < days.length && days[to] === day);
    counts.set(day, (counts.get(day) ?? 0) + to - from);
  }
  return counts;
}

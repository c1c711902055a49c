import { daySetOf, utcDay } from '../engine/shuffle/day-set.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { FeedEvent } from '../streams/feed.ts';
import type { ChunkIndex } from './catalogue-entry.ts';
import { type Cells, packChunk } from './chunk.ts';
import { type EventLayout, layoutOf, TextTable } from './event-layout.ts';
import { sortOrder } from './sort-order.ts';

/** What is sorted at a time. With less, a file that is not in order of time gives chunks too small to pack well. */
const HELD_CELLS = 4 * 1024 * 1024;
const HELD_CHARACTERS = 8 * 1024 * 1024;
/** Either keeps a chunk within a message of Kafka's default size. */
const CHUNK_EVENTS = 24_000;
const CHUNK_CHARACTERS = 512 * 1024;

interface ChunkOptions {
  readonly heldCells?: number;
  /** Chunks that are never stored are quicker to make without. */
  readonly isCompressed?: boolean;
}

interface Span {
  from: number;
  through: number;
}

/** Turns a file's events, in any order and any number, into chunks. */
export class ChunkWriter {
  readonly chunks: ChunkIndex[] = [];
  /** Events by home day. */
  readonly things: Record<string, number> = {};
  readonly #layout: EventLayout;
  readonly #span: Pipeline['span'];
  readonly #width: number;
  readonly #onChunk: (index: number, packed: Buffer) => void;
  readonly #heldCells: number;
  readonly #isCompressed: boolean;
  #cells = new Float64Array(1024);
  #texts: TextTable[] = [];
  #rows = 0;
  /** By UTC day, for the events that are held. Most lie inside that of the last event, which spares a look-up. */
  readonly #spans = new Map<number, Span>();
  #last = { day: Number.NaN, span: { from: 0, through: 0 } };

  constructor(
    { eventShape, span }: Pick<Pipeline, 'eventShape' | 'span'>,
    onChunk: (index: number, packed: Buffer) => void,
    { heldCells = HELD_CELLS, isCompressed = true }: ChunkOptions = {},
  ) {
    this.#layout = layoutOf(eventShape);
    this.#span = span;
    this.#width = this.#layout.fields.length + 2;
    this.#onChunk = onChunk;
    this.#heldCells = heldCells;
    this.#isCompressed = isCompressed;
    this.#forget();
  }

  add(event: FeedEvent, thing: number, homeDay: number): void {
    const at = this.#rows++ * this.#width;
    const end = at + this.#width;
    if (end > this.#cells.length) {
      const grown = new Float64Array(Math.min(4 * end, this.#heldCells + this.#width));
      grown.set(this.#cells);
      this.#cells = grown;
    }
    this.#layout.write(event, this.#cells, at, this.#texts);
    this.#cells[end - 2] = thing;
    this.#cells[end - 1] = homeDay;
    this.#widenSpan(event);
    if (end >= this.#heldCells || (this.#rows % 16 === 0 && this.#characters() > HELD_CHARACTERS)) this.flush();
  }

  flush(): void {
    const width = this.#width;
    const times = new Float64Array(this.#rows);
    for (let row = 0; row < times.length; row++) times[row] = this.#cells[row * width] as number;
    const order = sortOrder(times);
    const scratch = new Int32Array(Math.max(...this.#texts.map(({ texts }) => texts.length)));
    const held: Cells = { cells: this.#cells, width, texts: this.#texts, scratch, isCompressed: this.#isCompressed };
    const most = Math.min(CHUNK_EVENTS, Math.ceil((CHUNK_CHARACTERS * this.#rows) / (this.#characters() + 1)));
    for (let from = 0, to = 0; from < order.length; from = to) {
      const day = utcDay(times[order[from] as number] as number);
      while (to < order.length && to - from < most && utcDay(times[order[to] as number] as number) === day) to++;
      this.#write(held, order.subarray(from, to));
    }
    this.#forget();
  }

  #write(held: Cells, rows: Uint32Array): void {
    const { cells, width } = held;
    const first = cells[(rows[0] as number) * width] as number;
    const last = cells[(rows.at(-1) as number) * width] as number;
    const counts = new Map<number, { events: number }>();
    let run = { day: Number.NaN, count: { events: 0 } };
    for (const row of rows) {
      const day = cells[row * width + width - 1] as number;
      if (day !== run.day) {
        run = { day, count: counts.get(day) ?? { events: 0 } };
        counts.set(day, run.count);
      }
      run.count.events++;
    }
    for (const [day, { events }] of counts) this.things[day] = (this.things[day] ?? 0) + events;
    const span = this.#spans.get(utcDay(first)) ?? { from: first, through: last };
    this.#onChunk(this.chunks.length, packChunk(this.#layout, held, rows));
    this.chunks.push({
      events: rows.length,
      first,
      last,
      spanFrom: Math.min(span.from, first),
      spanThrough: Math.max(span.through, last),
      homeDays: daySetOf([...counts.keys()].map((day) => [day, day])),
      offset: 0,
    });
  }

  #widenSpan(event: FeedEvent): void {
    if (!this.#span) return;
    const day = utcDay(event.time);
    if (day !== this.#last.day) {
      this.#last = { day, span: this.#spans.get(day) ?? { from: event.time, through: event.time } };
      this.#spans.set(day, this.#last.span);
    }
    const { span } = this.#last;
    span.from = Math.min(span.from, this.#span.from(event));
    span.through = Math.max(span.through, this.#span.through(event));
  }

  #characters(): number {
    return this.#texts.reduce((sum, { characters }) => sum + characters, 0);
  }

  #forget(): void {
    this.#rows = 0;
    this.#texts = this.#layout.fields.map(() => new TextTable());
    this.#spans.clear();
    this.#last.day = Number.NaN;
  }
}

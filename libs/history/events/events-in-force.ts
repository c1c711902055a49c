import type { EventBatch } from '../../engine/events/event-batch.ts';
import { type EventLayout, layoutOf } from '../../engine/events/event-layout.ts';
import type { DaySet } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { Place } from '../catalogue/catalogue-entry.ts';
import { type ChunkOf, type ChunkStore, chunksOf, rowsBefore, type Source } from '../catalogue/source.ts';
import type { Append } from '../chunks/avro-rows.ts';
import { Chunk } from '../chunks/chunk.ts';
import { OpenChunk } from './open-chunk.ts';
import { Replacements } from './replacements.ts';

/** Some of a file's events: all of those in force, unless it is narrowed. */
export interface Extent {
  readonly source: Source;
  readonly from?: Place | null;
  readonly to?: Place | null;
}

interface Part extends ChunkOf {
  readonly extent: Extent;
}

/** A chunk's columns, and which of their rows are in force. */
export interface BatchInForce {
  readonly of: ChunkOf;
  readonly chunk: Chunk;
  readonly batch: EventBatch;
  /** In rising order; there may be none. */
  readonly rows: Int32Array;
}

/** The events that count when these files are in force. */
export class EventsInForce {
  readonly replacements: Replacements;
  readonly #layout: EventLayout;
  readonly #lazyFields: Pipeline['lazyFields'];
  readonly #store: ChunkStore;
  readonly #sources: readonly Source[];

  /** `sources` are in the order of their ranks. */
  constructor(pipeline: Pipeline, sources: readonly Source[], store: ChunkStore) {
    this.replacements = new Replacements(sources, store, pipeline.sameness !== undefined);
    this.#layout = layoutOf(pipeline.eventShape);
    this.#lazyFields = pipeline.lazyFields;
    this.#store = store;
    this.#sources = sources;
  }

  /** In order of time; equal times by the rank of the file, then as the file has them. */
  async select(
    days?: DaySet,
    extents: readonly Extent[] = this.#sources.map((source) => ({ source })),
  ): Promise<EventCursor> {
    const parts = await this.#load(days, extents);
    return new EventCursor(parts, (part) => this.#open(part));
  }

  /** The same events a chunk at a time, by the first time of each. A chunk is opened only when its turn comes. */
  async *batches(
    days?: DaySet,
    extents: readonly Extent[] = this.#sources.map((source) => ({ source })),
  ): AsyncIterable<BatchInForce> {
    for (const part of await this.#load(days, extents)) {
      const open = this.#open(part);
      yield { of: part, chunk: open.chunk, batch: open.batch, rows: open.takeRows() };
    }
  }

  async count(extents: readonly Extent[]): Promise<number> {
    let count = 0;
    for (const part of await this.#load(undefined, extents)) {
      const { from, to, source } = part.extent;
      if (!from && !to && !source.file.end && !this.replacements.isContested(part)) count += part.index.events;
      else for (const open = this.#open(part); open.next(); ) count++;
    }
    return count;
  }

  async #load(days: DaySet | undefined, extents: readonly Extent[]): Promise<Part[]> {
    const parts = extents.flatMap((extent) =>
      chunksOf(extent.source, days)
        .filter(
          ({ index }) => index.last >= (extent.from?.time ?? -Infinity) && index.first <= (extent.to?.time ?? Infinity),
        )
        .map((chunk) => ({ ...chunk, extent })),
    );
    await this.#store.load([...parts, ...this.replacements.neededFor(parts)]);
    // In order of time, since `Replacements` keeps only a few days.
    return parts.sort((a, b) => a.index.first - b.index.first);
  }

  #open(part: Part): OpenChunk {
    const chunk = new Chunk(this.#store.get(part.key));
    const rowAt = (place: Place | null | undefined, otherwise: number): number =>
      place ? rowsBefore(place, part.number, chunk.times) : otherwise;
    const rows = chunk.times.length;
    const end = Math.min(rowAt(part.extent.to, rows), rowAt(part.source.file.end, rows));
    const inForce = { from: rowAt(part.extent.from, 0), end, replaced: this.replacements.replacedIn(part, chunk) };
    return new OpenChunk(part, chunk, chunk.batch(this.#layout, this.#lazyFields), inForce);
  }
}

/** Merges chunks, and opens each only when its turn comes. */
export class EventCursor {
  /** At least as many as there are events. */
  readonly bound: number;
  /** The next to be opened is the last. */
  readonly #closed: Part[];
  /** In order. Few are open at once, and one usually stays in front for a while. */
  readonly #open: OpenChunk[] = [];
  readonly #openChunk: (part: Part) => OpenChunk;

  constructor(parts: Part[], open: (part: Part) => OpenChunk) {
    this.bound = parts.reduce((sum, { index }) => sum + index.events, 0);
    this.#closed = parts.sort((a, b) => (precedes(a.index.first, a, b.index.first, b) ? 1 : -1));
    this.#openChunk = open;
    this.#openDue();
  }

  get current(): OpenChunk | undefined {
    return this.#open[0];
  }

  /** Infinity after the last event. */
  get time(): number {
    return this.#open[0]?.time ?? Infinity;
  }

  advance(): void {
    if (this.#open[0]?.next()) this.#sinkFirst();
    else this.#open.shift();
    this.#openDue();
  }

  take(): FeedEvent {
    const event = (this.#open[0] as OpenChunk).event();
    this.advance();
    return event;
  }

  /** As `take`, but as `OpenChunk.send` gives it. */
  send(feed: string, append: Append): number {
    const size = (this.#open[0] as OpenChunk).send(feed, append);
    this.advance();
    return size;
  }

  skip(events: number): void {
    for (let left = events; left > 0 && this.current; left--) this.advance();
  }

  #openDue(): void {
    for (let part = this.#closed[this.#closed.length - 1]; part; part = this.#closed[this.#closed.length - 1]) {
      const first = this.#open[0];
      if (first && precedes(first.time, first.of, part.index.first, part)) return;
      const chunk = this.#openChunk(this.#closed.pop() as Part);
      if (!chunk.next()) continue;
      this.#open.unshift(chunk);
      this.#sinkFirst();
    }
  }

  #sinkFirst(): void {
    const open = this.#open;
    const moving = open[0] as OpenChunk;
    let slot = 0;
    for (; slot + 1 < open.length; slot++) {
      const next = open[slot + 1] as OpenChunk;
      if (precedes(moving.time, moving.of, next.time, next.of)) break;
      open[slot] = next;
    }
    open[slot] = moving;
  }
}

function precedes(time: number, chunk: ChunkOf, otherTime: number, other: ChunkOf): boolean {
  if (time !== otherTime) return time < otherTime;
  return (chunk.source.file.rank - other.source.file.rank || chunk.number - other.number) < 0;
}

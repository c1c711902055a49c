import { type EventLayout, layoutOf } from '../../engine/events/event-layout.ts';
import { TextTable } from '../../engine/events/text-table.ts';
import { utcDay } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { ChunkIndex } from '../catalogue/catalogue-entry.ts';
import { NOTES } from './chunk.ts';
import { type Held, type Packed, packHeld, type Span } from './pack-held.ts';

/** What is sorted at a time. With less, a file that is not in order of time gives chunks too small to pack well. */
const HELD_CELLS = 4 * 1024 * 1024;
const SMALL_CELLS = 16 * 1024;
const HELD_CHARACTERS = 8 * 1024 * 1024;
/** A power of two. A file's month, in any order, then needs no look-up in the map. */
const RECENT_DAYS = 64;

/** Cells that are free again. Those of the last file would else still be garbage when the next has filled its own. */
let spare: WeakRef<ArrayBuffer> | undefined;

export interface PackedAside {
  readonly chunks: readonly Packed[];
  /** The memory of the cells, to be used again. */
  readonly room: ArrayBuffer;
}

/** Does `packHeld` elsewhere, one at a time. It takes the cells away. */
export interface Packer {
  pack(held: Held): Promise<PackedAside>;
}

interface ChunkOptions {
  /** For all but the last of the events, so a small file makes no use of it. */
  readonly packer?: Packer;
  readonly heldCells?: number;
  /** Chunks that are never stored are quicker to make without. */
  readonly isCompressed?: boolean;
}

/** Turns a file's events, in any order and any number, into chunks. */
export class ChunkWriter {
  readonly chunks: ChunkIndex[] = [];
  /** Events by home day. */
  readonly things: Record<string, number> = {};
  readonly #layout: EventLayout;
  readonly #span: Pipeline['span'];
  readonly #width: number;
  readonly #onChunk: (index: number, packed: Uint8Array) => void;
  readonly #heldCells: number;
  readonly #isCompressed: boolean;
  readonly #packer: Packer | undefined;
  /** Until all that the packer was given has been passed on; and all but the latest. */
  #packing = Promise.resolve();
  #backlog = Promise.resolve();
  #cells = new Float64Array(SMALL_CELLS);
  #texts: TextTable[] = [];
  #rows = 0;
  /** By UTC day, for the events that are held. */
  #spans = new Map<number, Span>();
  readonly #recentSpans = Array<Span | undefined>(RECENT_DAYS).fill(undefined);

  constructor(
    { eventShape, span }: Pick<Pipeline, 'eventShape' | 'span'>,
    onChunk: (index: number, packed: Uint8Array) => void,
    { heldCells = HELD_CELLS, isCompressed = true, packer }: ChunkOptions = {},
  ) {
    this.#layout = layoutOf(eventShape);
    this.#span = span;
    this.#width = this.#layout.fields.length + NOTES.length;
    this.#onChunk = onChunk;
    this.#heldCells = heldCells;
    this.#isCompressed = isCompressed;
    this.#packer = packer;
    this.#forget();
  }

  /** A file's event has a `line`, and a live one `writtenAt`. */
  add(event: FeedEvent, thing: number, homeDay: number, line = Number.NaN, writtenAt = Number.NaN): void {
    const at = this.#rows++ * this.#width;
    const end = at + this.#width;
    if (end > this.#cells.length) this.#grow();
    this.#layout.write(event, this.#cells, at, this.#texts);
    this.#cells[end - 4] = thing;
    this.#cells[end - 3] = homeDay;
    this.#cells[end - 2] = line;
    this.#cells[end - 1] = writtenAt;
    this.#widenSpan(event);
    if (end >= this.#heldCells || (this.#rows % 16 === 0 && this.#characters() > HELD_CHARACTERS)) this.#flush();
  }

  /** To be awaited now and then, or a slow packer would let the memory grow. */
  catchUp(): Promise<void> {
    return this.#backlog;
  }

  /** Nothing may be added afterwards. */
  async finish(): Promise<void> {
    const last = [...packHeld(this.#takeHeld())];
    await this.#packing;
    if (this.#cells.length > SMALL_CELLS) spare = new WeakRef(this.#cells.buffer);
    this.#pass(last);
  }

  #flush(): void {
    const held = this.#takeHeld();
    const packer = this.#packer;
    if (!packer) {
      this.#pass(packHeld(held));
      return;
    }
    this.#cells = new Float64Array(this.#fullRoom());
    this.#backlog = this.#packing;
    this.#packing = this.#backlog.then(async () => {
      const { chunks, room } = await packer.pack(held);
      spare = new WeakRef(room);
      this.#pass(chunks);
    });
    // Its error is thrown where it is awaited.
    this.#packing.catch(() => undefined);
  }

  #takeHeld(): Held {
    const held = {
      fields: this.#layout.fields,
      cells: this.#cells.subarray(0, this.#rows * this.#width),
      texts: this.#texts.map(({ texts }) => texts),
      characters: this.#characters(),
      spans: this.#spans,
      isCompressed: this.#isCompressed,
    };
    this.#forget();
    return held;
  }

  #pass(chunks: Iterable<Packed>): void {
    for (const { index, data, eventsByHomeDay } of chunks) {
      for (const [day, events] of eventsByHomeDay) this.things[day] = (this.things[day] ?? 0) + events;
      this.#onChunk(this.chunks.push(index) - 1, data);
    }
  }

  #grow(): void {
    const grown = new Float64Array(this.#fullRoom());
    grown.set(this.#cells);
    this.#cells = grown;
  }

  /** What is never written to takes no memory. */
  #fullRoom(): ArrayBuffer {
    const bytes = Float64Array.BYTES_PER_ELEMENT * (this.#heldCells + this.#width);
    const free = spare?.deref();
    spare = undefined;
    return free?.byteLength === bytes ? free : new ArrayBuffer(bytes);
  }

  #widenSpan(event: FeedEvent): void {
    if (!this.#span) return;
    const day = utcDay(event.time);
    let span = this.#recentSpans[day & (RECENT_DAYS - 1)];
    if (span === undefined || span.day !== day) {
      span = this.#spans.get(day) ?? { day, from: event.time, through: event.time };
      this.#spans.set(day, span);
      this.#recentSpans[day & (RECENT_DAYS - 1)] = span;
    }
    span.from = Math.min(span.from, this.#span.from(event));
    span.through = Math.max(span.through, this.#span.through(event));
  }

  #characters(): number {
    return this.#texts.reduce((sum, { characters }) => sum + characters, 0);
  }

  #forget(): void {
    this.#rows = 0;
    this.#texts = this.#layout.fields.map(() => new TextTable());
    this.#spans = new Map();
    this.#recentSpans.fill(undefined);
  }
}

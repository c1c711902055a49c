import type { EventBatch } from '../../engine/events/event-batch.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { ChunkOf } from '../catalogue/source.ts';
import { type Append, AvroRows } from '../chunks/avro-rows.ts';
import type { Chunk } from '../chunks/chunk.ts';

/** Those from `from` up to `end` that no later file replaces. */
interface RowsInForce {
  readonly from: number;
  readonly end: number;
  readonly replaced: Uint8Array | undefined;
}

/** Stands on one row of a chunk. */
export class OpenChunk {
  readonly of: ChunkOf;
  readonly chunk: Chunk;
  /** All the chunk's rows, in force or not. */
  readonly batch: EventBatch;
  row: number;
  time = 0;
  readonly #end: number;
  readonly #replaced: Uint8Array | undefined;
  #lines: Float64Array | null | undefined;
  #avro: AvroRows | undefined;

  constructor(of: ChunkOf, chunk: Chunk, batch: EventBatch, { from, end, replaced }: RowsInForce) {
    this.of = of;
    this.chunk = chunk;
    this.batch = batch;
    this.row = from - 1;
    this.#end = end;
    this.#replaced = replaced;
  }

  /** The event's line in its file; null if that was not stored. */
  get line(): number | null {
    this.#lines ??= this.chunk.lines();
    return this.#lines?.[this.row] ?? null;
  }

  next(): boolean {
    do this.row++;
    while (this.#replaced?.[this.row] === 1);
    if (this.row >= this.#end) return false;
    this.time = this.chunk.times[this.row] as number;
    return true;
  }

  /** Goes to the end, and returns the rows in force that it passed. */
  takeRows(): Int32Array {
    const rows = new Int32Array(this.chunk.times.length);
    let count = 0;
    while (this.next()) rows[count++] = this.row;
    return rows.subarray(0, count);
  }

  event(): FeedEvent {
    return this.batch.eventAt(this.row);
  }

  /** Gives the event in Avro, and returns its size. `feed` is the same at every call. */
  send(feed: string, append: Append): number {
    this.#avro ??= new AvroRows(this.chunk, this.batch.layout, feed);
    return this.#avro.send(this.row, append);
  }
}

import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Append } from '../chunks/avro-rows.ts';
import type { EventCursor } from '../events/events-in-force.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Events in the order of sending. */
export interface EventQueue {
  /** When the next is due, in event time; Infinity after the last. */
  readonly due: number;
  /** Gives the next in Avro, and returns its size. */
  send(append: Append): number;
}

/** How long after its time the event with this index is due: evenly spread, and the same on every run. */
export function delayOf(index: number, disorderMs: number): number {
  return Math.floor((index * GOLDEN_RATIO - Math.floor(index * GOLDEN_RATIO)) * disorderMs);
}

export function queueOf(
  cursor: EventCursor,
  { feed, disorderMs }: Pick<FeedRecord, 'feed' | 'disorderMs'>,
  taken: number,
): EventQueue {
  if (disorderMs > 0) {
    const queue = new Shuffled(cursor, feed, disorderMs);
    for (let left = taken; left > 0; left--) queue.send(() => {});
    return queue;
  }
  cursor.skip(taken);
  return new InOrder(cursor, feed);
}

/** A class, since V8 is slow to call the getter of an object literal. */
class InOrder implements EventQueue {
  readonly #cursor: EventCursor;
  readonly #feed: string;

  constructor(cursor: EventCursor, feed: string) {
    this.#cursor = cursor;
    this.#feed = feed;
  }

  get due(): number {
    return this.#cursor.time;
  }

  send(append: Append): number {
    return this.#cursor.send(this.#feed, append);
  }
}

/** Makes each event due up to `disorderMs` after its time. */
class Shuffled implements EventQueue {
  readonly #cursor: EventCursor;
  readonly #feed: string;
  readonly #disorderMs: number;
  /** Sorted, the next last. */
  #ready: { readonly due: number; readonly event: Buffer }[] = [];
  #index = 0;

  constructor(cursor: EventCursor, feed: string, disorderMs: number) {
    this.#feed = feed;
    this.#cursor = cursor;
    this.#disorderMs = disorderMs;
  }

  get due(): number {
    const cursor = this.#cursor;
    if (cursor.time < (this.#ready.at(-1)?.due ?? Infinity)) {
      // A whole span at once, so that sorting is rare.
      for (const through = cursor.time + this.#disorderMs; cursor.time <= through; ) {
        const due = cursor.time + delayOf(this.#index++, this.#disorderMs);
        cursor.send(this.#feed, (data, start, end) =>
          this.#ready.push({ due, event: Buffer.from(data.subarray(start, end)) }),
        );
      }
      this.#ready.sort((a, b) => b.due - a.due);
    }
    return this.#ready.at(-1)?.due ?? Infinity;
  }

  send(append: Append): number {
    if (this.due === Infinity) throw new Error('the feed has fewer events than were sent');
    const event = this.#ready.pop()?.event as Buffer;
    append(event, 0, event.length);
    return event.length;
  }
}

import type { EventCursor } from '../../../libs/history/events-in-force.ts';
import type { FeedEvent } from '../../../libs/streams/feed.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Events in the order of sending. */
export interface EventQueue {
  /** When the next is due, in event time; Infinity after the last. */
  readonly due: number;
  take(): FeedEvent;
}

/** How long after its time the event with this index is due: evenly spread, and the same on every run. */
export function delayOf(index: number, disorderMs: number): number {
  return Math.floor((index * GOLDEN_RATIO - Math.floor(index * GOLDEN_RATIO)) * disorderMs);
}

export function queueOf(cursor: EventCursor, disorderMs: number, taken: number): EventQueue {
  if (disorderMs > 0) {
    const queue = new Shuffled(cursor, disorderMs);
    for (let left = taken; left > 0; left--) queue.take();
    return queue;
  }
  cursor.skip(taken);
  return {
    get due() {
      return cursor.time;
    },
    take: () => cursor.take(),
  };
}

/** Makes each event due up to `disorderMs` after its time. */
class Shuffled implements EventQueue {
  readonly #cursor: EventCursor;
  readonly #disorderMs: number;
  /** Sorted, the next last. */
  #ready: { readonly due: number; readonly event: FeedEvent }[] = [];
  #index = 0;

  constructor(cursor: EventCursor, disorderMs: number) {
    this.#cursor = cursor;
    this.#disorderMs = disorderMs;
  }

  get due(): number {
    const cursor = this.#cursor;
    if (cursor.time < (this.#ready.at(-1)?.due ?? Infinity)) {
      // A whole span at once, so that sorting is rare.
      for (const through = cursor.time + this.#disorderMs; cursor.time <= through; ) {
        this.#ready.push({ due: cursor.time + delayOf(this.#index++, this.#disorderMs), event: cursor.take() });
      }
      this.#ready.sort((a, b) => b.due - a.due);
    }
    return this.#ready.at(-1)?.due ?? Infinity;
  }

  take(): FeedEvent {
    if (this.due === Infinity) throw new Error('the feed has fewer events than were sent');
    return this.#ready.pop()?.event as FeedEvent;
  }
}

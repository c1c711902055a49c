import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { entriesUnder } from '../task/changelog.ts';

export const upstreamClocksShape = avro.array(avro.double);

const KEY_PREFIX = 'clock/';

/** Each feed's clock after the repartition: the least of its clocks on the input partitions. */
export class FeedClocks {
  readonly #upstreams: number;
  readonly #clocks = new Map<string, number[]>();
  readonly #changed = new Set<string>();

  constructor(upstreams: number, state: ReadonlyMap<string, Buffer>) {
    this.#upstreams = upstreams;
    for (const [feed, value] of entriesUnder(KEY_PREFIX, state)) {
      this.#clocks.set(feed, codecOf(upstreamClocksShape).decode(value));
    }
  }

  timeOf(feed: string): number {
    const clocks = this.#clocks.get(feed);
    return clocks ? Math.min(...clocks) : -Infinity;
  }

  all(): Map<string, number> {
    return new Map([...this.#clocks.keys()].map((feed) => [feed, this.timeOf(feed)]));
  }

  /** Says, before any of the feed's clocks has come, how many senders it has. */
  expect(feed: string, upstreams: number): void {
    this.#clocks.set(feed, Array<number>(upstreams).fill(-Infinity));
    this.#changed.add(feed);
  }

  advance(feed: string, upstream: number, time: number): void {
    const clocks = this.#clocks.get(feed) ?? Array<number>(this.#upstreams).fill(-Infinity);
    if (!(time > (clocks[upstream] ?? Infinity))) return;
    clocks[upstream] = time;
    this.#clocks.set(feed, clocks);
    this.#changed.add(feed);
  }

  /** Returns the clock of each feed that had news. A feed that has ended is forgotten. */
  saveInto(changes: Map<string, Buffer | null>): Map<string, number> {
    const moved = new Map([...this.#changed].map((feed) => [feed, this.timeOf(feed)]));
    this.#changed.clear();
    for (const [feed, time] of moved) {
      if (time === Infinity) this.#clocks.delete(feed);
      const clocks = this.#clocks.get(feed);
      changes.set(KEY_PREFIX + feed, clocks ? codecOf(upstreamClocksShape).encode(clocks) : null);
    }
    return moved;
  }
}

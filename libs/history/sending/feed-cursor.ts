import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Draft } from '../store.ts';
import type { InputDealer } from './input-dealer.ts';
import type { Replay } from './replay.ts';

export interface Streams {
  /** New events, through the input topic. */
  readonly input: InputDealer | undefined;
  /** Stored events, straight to the jobs. */
  readonly replay: Replay | undefined;
  /** Whether the replay has a clock of its own. Otherwise that of the input topic serves both. */
  readonly isDirect: boolean;
}

/**
 * Sends both streams of a feed side by side, in instalments. A replayed event is in the jobs' topics before the mark that
 * passes it has even been read, so one clock is right for both.
 */
export class FeedCursor {
  readonly streams: Streams;
  /** Whether the last instalment has been written. */
  isDone = false;
  #replayed: number;
  #hasBegun: boolean;

  constructor(streams: Streams, { sent, replayed }: FeedRecord) {
    this.streams = streams;
    this.#replayed = replayed;
    this.#hasBegun = sent + replayed > 0;
    streams.replay?.events.skip(replayed);
  }

  get position(): Pick<FeedRecord, 'sent' | 'replayed'> {
    return { sent: this.streams.input?.sent ?? 0, replayed: this.#replayed };
  }

  writeInstalment(draft: Draft, dueThrough = Infinity, mostEvents = Infinity): void {
    const { input, replay, isDirect } = this.streams;
    // The first mark opens the feed, so it comes before any event.
    if (!this.#hasBegun) input?.mark(draft, -Infinity);
    this.#hasBegun = true;
    // A replay that has fallen behind holds the input back, or the detectors would have to keep all of that.
    if ((replay?.events.time ?? Infinity) >= (input?.clock ?? Infinity) || !replay)
      input?.deal(draft, dueThrough, mostEvents);
    this.#replayed += replay?.take(input?.clock) ?? 0;
    const replayClock = replay?.events.time ?? Infinity;
    this.isDone = replayClock === Infinity && (input?.isDone ?? true);
    const clock = Math.min(replayClock, input?.clock ?? Infinity);
    for (const output of replay?.jobs.drain(isDirect ? clock : -Infinity) ?? []) draft.add(output);
    input?.mark(draft, clock);
  }
}

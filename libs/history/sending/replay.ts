import type { EventCursor } from '../events/events-in-force.ts';
import type { Lookups } from '../events/lookups.ts';
import type { JobInput } from './job-input.ts';

/** Enough for sums to combine well, and a transaction of a few megabytes. */
const EVENTS_PER_INSTALMENT = 32_768;

/** Takes stored events straight to the jobs. They are no new input, and so stay off the input topic. */
export class Replay {
  readonly events: EventCursor;
  readonly jobs: JobInput;
  readonly #lookups: Lookups;

  constructor(events: EventCursor, lookups: Lookups, jobs: JobInput) {
    this.events = events;
    this.jobs = jobs;
    this.#lookups = lookups;
  }

  /** Takes an instalment of the events from before `beforeMs`, and returns how many. */
  take(beforeMs = Infinity): number {
    const { events, jobs } = this;
    let count = 0;
    for (; count < EVENTS_PER_INSTALMENT && events.time < beforeMs; count++) {
      const { of } = events.current as NonNullable<EventCursor['current']>;
      jobs.add(events.take(), this.#lookups.of(of), of.source.file.name);
    }
    return count;
  }
}

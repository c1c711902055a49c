import { FeedOutbox } from '../../../libs/engine/shuffle/feed-outbox.ts';
import type { Output } from '../../../libs/engine/task/task.ts';
import type { EventCursor } from '../../../libs/history/events-in-force.ts';
import type { Lookups } from '../../../libs/history/lookups.ts';
import { asRejection } from '../../../libs/streams/rejection.ts';
import type { PipelineTopics } from '../../../libs/topology/topology.ts';
import { counted } from '../reporter.ts';

/** Enough for sums to combine well, and a transaction of a few megabytes. */
export const REPLAYED_PER_INSTALMENT = 32_768;

/** Does enrichment's work for stored events, which are no new input and so stay off the input topic. */
export class Replay {
  readonly events: EventCursor;
  readonly #topics: PipelineTopics;
  readonly #lookups: Lookups;
  readonly #outbox: FeedOutbox<unknown>;
  #refused = 0;
  #firstRefusal = '';

  constructor(topics: PipelineTopics, feed: string, jobs: ReadonlySet<string>, events: EventCursor, lookups: Lookups) {
    this.events = events;
    this.#topics = topics;
    this.#lookups = lookups;
    const stages = Object.fromEntries(topics.stages.map(({ kind, input }) => [kind, input]));
    this.#outbox = new FeedOutbox(
      feed,
      0,
      -Infinity,
      topics.pipeline.jobs.filter(({ name }) => jobs.has(name)),
      stages,
    );
  }

  /** Events that were accepted once can be refused under other reference data, or by a job's code. */
  get warning(): string | undefined {
    if (this.#refused === 0) return undefined;
    return `${counted(this.#refused, 'event')} could not be counted, the first in ${this.#firstRefusal}`;
  }

  /** Takes up to `most` of the events from before `beforeMs`, and returns how many. */
  take(most: number, beforeMs = Infinity): number {
    const { events } = this;
    const { pipeline } = this.#topics;
    let count = 0;
    for (let chunk = events.current; chunk && count < most && chunk.time < beforeMs; chunk = events.current, count++) {
      const lookup = this.#lookups.of(chunk.of);
      const event = events.take();
      try {
        this.#outbox.add(pipeline.enrich(event, lookup), event.time, false);
      } catch (error) {
        if (this.#refused++ === 0)
          this.#firstRefusal = `${chunk.of.source.file.name}: ${asRejection(error, `the pipeline ${pipeline.name}`).detail}`;
      }
    }
    return count;
  }

  /** With -Infinity it sends no clock. */
  drain(clock: number): Output[] {
    const outputs: Output[] = [];
    this.#outbox.drainInto(outputs, clock);
    return outputs;
  }
}

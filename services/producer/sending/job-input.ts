import { FeedOutbox } from '../../../libs/engine/shuffle/feed-outbox.ts';
import type { Output } from '../../../libs/engine/task/task.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import type { FeedEvent } from '../../../libs/streams/feed.ts';
import { asRejection } from '../../../libs/streams/rejection.ts';
import type { PipelineTopics } from '../../../libs/topology/topology.ts';
import { counted } from '../reporter.ts';

/** Does enrichment's work in a command: makes the batches that the jobs take. */
export class JobInput {
  events = 0;
  readonly #pipeline: Pipeline;
  readonly #outbox: FeedOutbox<unknown>;
  #refused = 0;
  #firstRefusal = '';

  constructor({ pipeline, stages }: PipelineTopics, feed: string, jobs: ReadonlySet<string>) {
    this.#pipeline = pipeline;
    const topics = Object.fromEntries(stages.map(({ kind, input }) => [kind, input]));
    this.#outbox = new FeedOutbox(
      feed,
      0,
      -Infinity,
      pipeline.jobs.filter(({ name }) => jobs.has(name)),
      topics,
    );
  }

  /** Events that were accepted once can be refused under other reference data, or by a job's code. */
  get warning(): string | undefined {
    if (this.#refused === 0) return undefined;
    return `${counted(this.#refused, 'event')} could not be counted, the first in ${this.#firstRefusal}`;
  }

  add(event: FeedEvent, lookup: unknown, fileName: string): void {
    this.events++;
    try {
      this.#outbox.add(this.#pipeline.enrich(event, lookup), event.time, false);
    } catch (error) {
      this.#refuse(error, fileName);
    }
  }

  addEnriched(enriched: unknown, time: number, fileName: string): void {
    this.events++;
    try {
      this.#outbox.add(enriched, time, false);
    } catch (error) {
      this.#refuse(error, fileName);
    }
  }

  /** With -Infinity it sends no clock. */
  drain(clock: number): Output[] {
    const outputs: Output[] = [];
    this.#outbox.drainInto(outputs, clock);
    return outputs;
  }

  #refuse(error: unknown, fileName: string): void {
    if (this.#refused++ === 0)
      this.#firstRefusal = `${fileName}: ${asRejection(error, `the pipeline ${this.#pipeline.name}`).detail}`;
  }
}

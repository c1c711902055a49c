import { FeedOutbox } from '../../engine/shuffle/feed-outbox.ts';
import type { Output } from '../../engine/task/task.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { counted, type Reporter } from '../../service/reporter.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { asRejection } from '../../streams/rejection.ts';
import type { Stage } from '../../topology/topology.ts';

export interface JobTopics {
  readonly pipeline: Pipeline;
  readonly stages: readonly Pick<Stage, 'kind' | 'input'>[];
}

/** Events that were accepted once can be refused under other reference data, or by a job's code. */
export interface JobTally {
  events: number;
  refused: number;
  firstRefusal: string;
}

export function sumOfTallies(tallies: readonly JobTally[]): JobTally {
  return tallies.reduce((sum, { events, refused, firstRefusal }) => ({
    events: sum.events + events,
    refused: sum.refused + refused,
    firstRefusal: sum.firstRefusal || firstRefusal,
  }));
}

export function warnOfRefusals({ refused, firstRefusal }: JobTally, reporter: Reporter): void {
  if (refused > 0) reporter.warn(`${counted(refused, 'event')} could not be counted, the first in ${firstRefusal}`);
}

/** Does enrichment's work in a command: makes the batches that the jobs take. */
export class JobInput {
  readonly tally: JobTally = { events: 0, refused: 0, firstRefusal: '' };
  readonly #pipeline: Pipeline;
  readonly #outbox: FeedOutbox<unknown>;

  constructor({ pipeline, stages }: JobTopics, feed: string, jobs: ReadonlySet<string>) {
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

  add(event: FeedEvent, lookup: unknown, fileName: string): void {
    this.tally.events++;
    try {
      this.#outbox.add(this.#pipeline.enrich(event, lookup), event.time, false);
    } catch (error) {
      this.#refuse(error, fileName);
    }
  }

  addEnriched(enriched: unknown, time: number, fileName: string): void {
    this.tally.events++;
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
    if (this.tally.refused++ === 0)
      this.tally.firstRefusal = `${fileName}: ${asRejection(error, `the pipeline ${this.#pipeline.name}`).detail}`;
  }
}

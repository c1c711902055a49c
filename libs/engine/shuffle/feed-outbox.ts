import type { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import type { Output, Topic } from '../task/task.ts';
import { BATCH_FORMAT, type Batch } from './batch.ts';
import { type Combiner, Combiners } from './combiner.ts';

/** The topic that takes each kind of job's input. A pipeline with no job of a kind has no topic for it. */
export type StageTopics = { readonly [Kind in Job['kind']]?: Topic<Batch> };

const NO_PAYLOAD = Buffer.alloc(0);

/** What one input partition has to tell the next stages about one feed. */
export class FeedOutbox<Event> {
  readonly #sender: Pick<Batch, 'format' | 'feed' | 'upstream'>;
  readonly #topics: StageTopics;
  readonly #combiners: Combiners<Event>;
  #sentClock: number | undefined;

  /** `clock` is the last that was sent; if it is undefined, the first is sent whatever it is. */
  constructor(
    feed: string,
    upstream: number,
    clock: number | undefined,
    jobs: readonly Job<Event>[],
    topics: StageTopics,
  ) {
    this.#sender = { format: BATCH_FORMAT, feed, upstream };
    this.#sentClock = clock;
    this.#combiners = new Combiners(jobs);
    this.#topics = topics;
  }

  get combiners(): readonly Combiner[] {
    return this.#combiners.all;
  }

  /** To every job, or to none: then it throws `Rejection`. */
  add(event: Event, time: number, isLate: boolean): void {
    this.#combiners.add(event, time, isLate);
  }

  /** The events go out before the clock that they moved. */
  drainInto(outputs: Output[], clock: number, space?: Writer): void {
    for (const [kind, topic] of Object.entries(this.#topics)) {
      const send = (partition: number, batch: Pick<Batch, 'clock' | 'job' | 'payload'>): void => {
        outputs.push({ topic, partition, key: null, value: { ...this.#sender, ...batch } });
      };
      for (const combiner of this.#combiners.all) {
        if (combiner.job.kind !== kind) continue;
        for (const { partition, payload } of combiner.drain(topic.partitions, space)) {
          send(partition, { clock: -Infinity, job: combiner.job.name, payload });
        }
      }
      if (clock === this.#sentClock) continue;
      for (let partition = 0; partition < topic.partitions; partition++) {
        send(partition, { clock, job: '', payload: NO_PAYLOAD });
      }
    }
    this.#sentClock = clock;
  }
}

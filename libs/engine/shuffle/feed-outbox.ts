import type { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import type { Output, Topic } from '../task/task.ts';
import { BATCH_FORMAT, type Batch } from './batch.ts';
import { Combiners, type JobFailure } from './combiner.ts';
import type { MeasureUse } from './job-combiner.ts';

/** The topic that takes each kind of job's input. A pipeline with no job of a kind has no topic for it. */
export type StageTopics = { readonly [Kind in Job['kind']]?: Topic<Batch> };

/** The serial of events that are not in history, which no change can therefore replace. */
export const NO_HISTORY = -1;

export interface Sender {
  readonly feed: string;
  readonly upstream: number;
  readonly serial: number;
  /** Where the detectors are to get another. */
  readonly detectorSerial?: number;
  readonly isLive?: boolean;
}

const NO_PAYLOAD = Buffer.alloc(0);

/** What one input partition has to tell the next stages about one feed. */
export class FeedOutbox<Event> {
  readonly #sender: Sender;
  readonly #jobs: readonly Job<Event>[];
  readonly #topics: StageTopics;
  readonly #combiners: Combiners<Event>;
  #sentClock: number | undefined;

  /** `clock` is the last that was sent; if it is undefined, the first is sent whatever it is. */
  constructor(sender: Sender, clock: number | undefined, jobs: readonly Job<Event>[], topics: StageTopics) {
    this.#sender = sender;
    this.#sentClock = clock;
    this.#jobs = jobs;
    this.#combiners = new Combiners(jobs);
    this.#topics = topics;
  }

  /** As `Combiners.add`. */
  add(event: Event, time: number, isLate: boolean): JobFailure[] | undefined {
    return this.#combiners.add(event, time, isLate);
  }

  takeMeasureUse(): [Job<Event>, MeasureUse][] {
    return this.#jobs.flatMap((job, index): [Job<Event>, MeasureUse][] => {
      const use = this.#combiners.all[index]?.takeMeasureUse?.();
      return use ? [[job, use]] : [];
    });
  }

  /** The events go out before the clock that they moved. */
  drainInto(outputs: Output[], clock: number, space?: Writer): void {
    const { feed, upstream, detectorSerial, isLive = false } = this.#sender;
    for (const [kind, topic] of Object.entries(this.#topics)) {
      const serial = (kind === 'detector' ? detectorSerial : undefined) ?? this.#sender.serial;
      const send = (partition: number, batch: Pick<Batch, 'clock' | 'job' | 'payload'>): void => {
        const value: Batch = { format: BATCH_FORMAT, feed, upstream, ...batch, serial, isLive };
        outputs.push({ topic, partition, key: null, value });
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

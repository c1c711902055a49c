import { codecOf } from '../../avro/codec.ts';
import type { Enrichment } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { versionOfJob } from '../../streams/job-version.ts';
import { asRejection, type Rejection } from '../../streams/rejection.ts';
import type { JobFailure } from '../shuffle/combiner.ts';
import { utcDay } from '../shuffle/day-set.ts';
import type { FeedOutbox } from '../shuffle/feed-outbox.ts';
import type { Flaws } from '../task/flaws.ts';
import { type SetAside, setAside } from '../task/set-aside.ts';

/** Where an event came from, which is asked only when something fails. */
export interface Place {
  readonly feed: string;
  readonly serial: number;
  readonly origin: string;
  /** Its record, if it has just been read from a topic. */
  readonly bytes?: Buffer | null;
  /** Whether `rejected` has its failure already. */
  readonly isRecorded?: boolean;
}

/** The one place where a job's code meets an event, whether that comes from a topic or from history. */
export class Enricher<Event extends FeedEvent, Lookup, Enriched> {
  readonly flaws: Flaws;
  readonly #pipeline: Enrichment<Event, Lookup, Enriched>;
  readonly #reject: (record: SetAside) => void;

  constructor(pipeline: Enrichment<Event, Lookup, Enriched>, flaws: Flaws, reject: (record: SetAside) => void) {
    this.#pipeline = pipeline;
    this.flaws = flaws;
    this.#reject = reject;
  }

  /** Throws `Rejection`. */
  enrich(event: Event, lookup: Lookup): Enriched {
    try {
      return this.#pipeline.enrich(event, lookup);
    } catch (error) {
      throw asRejection(error, 'enrich');
    }
  }

  /** Records that one job, or with an empty name every job, has lost an event. */
  lose({ job, rejection }: JobFailure, event: Event, { feed, serial, origin, bytes, isRecorded }: Place): void {
    const day = utcDay(event.time);
    const detail = `${origin}: ${rejection.detail}`;
    this.flaws.add({ job, cause: 'lost-events', serial, days: [day, day + 1], count: 1, detail });
    if (!isRecorded) this.#reject(this.#setAside(feed, rejection, origin, bytes ?? this.#asJson(event)));
  }

  noteMeasures(outbox: FeedOutbox<Enriched>): void {
    for (const [job, use] of outbox.takeMeasureUse()) this.flaws.noteMeasures(job.name, versionOfJob(job), use);
  }

  #setAside(feed: string, rejection: Rejection, origin: string, bytes: Buffer | null): SetAside {
    return setAside(this.#pipeline.name, feed, rejection, origin, bytes);
  }

  #asJson(event: Event): Buffer | null {
    const codec = codecOf(this.#pipeline.eventShape);
    try {
      // By way of Avro, which also reads the fields that are getters.
      const { feed: _feed, mark: _mark, ...fields } = codec.decode(codec.encode(event));
      return Buffer.from(JSON.stringify(fields, (_name, value) => value ?? undefined));
    } catch {
      // The code that failed may have changed the event.
      return null;
    }
  }
}

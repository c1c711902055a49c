/** What the combiners of aggregates and of detectors have in common. */
import type { Writer } from '../../avro/writer.ts';
import type { Job } from '../../streams/detector.ts';
import type { Payload } from './batch.ts';

/** Names of measures. Both lists are empty if no event was counted. */
export interface MeasureUse {
  /** Those that gave `undefined` for every event, as one does that reads a field which does not exist. */
  readonly blank: string[];
  readonly valued: string[];
}

export interface Combiner {
  readonly job: Pick<Job, 'kind' | 'name'>;
  /** Hands over all that was kept, and forgets it. The payloads may be views of what it adds to `space`. */
  drain(partitions: number, space?: Writer): Payload[];
  /** Since the last call. A job without measures has no such method. */
  takeMeasureUse?(): MeasureUse;
}

/**
 * What a job does with each event. It is generated for the job, so that V8 can inline the author's functions. It has two
 * phases, so that an event which is refused leaves nothing behind.
 */
export interface CombinerCode<Event> {
  /** Runs the author's code, which may throw; `keep` then does nothing. */
  prepare(combiner: Combiner, event: Event, time: number, isLate: boolean): void;
  keep(combiner: Combiner, time: number): void;
}

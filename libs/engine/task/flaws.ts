/** Where a task knows a job's results to be short or unsure. It says so until a later change has made those days anew. */
import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { type DaySet, daySetShape, union, without } from '../shuffle/day-set.ts';
import type { MeasureUse } from '../shuffle/job-combiner.ts';
import type { StepBuilder } from './step-builder.ts';
import type { Topic } from './task.ts';

const flawShape = avro.record('Flaw', "Something that is wrong with a job's results on some days.", {
  job: avro.field(avro.string, 'Empty for all the jobs of the pipeline.'),
  cause: avro.field(avro.string, 'lost-events, failed, other-version, unreadable or no-history.'),
  serial: avro.field(avro.long, 'Of the change in or after which it arose.'),
  days: daySetShape,
  count: avro.long,
  detail: avro.field(avro.string, 'Of the first.'),
});

export type FlawCause = 'lost-events' | 'failed' | 'other-version' | 'unreadable' | 'no-history';
export type Flaw = avro.TypeOf<typeof flawShape>;

const measureShape = avro.record('MeasureSeen', 'A measure of a job that has counted events.', {
  job: avro.string,
  version: avro.string,
  measure: avro.string,
  hasValue: avro.boolean,
});

export const taskFlawsShape = avro.record('TaskFlaws', 'The flaws that one task knows of.', {
  pipeline: avro.string,
  flaws: avro.array(flawShape),
  measures: avro.array(measureShape),
});
export type TaskFlaws = avro.TypeOf<typeof taskFlawsShape>;

const STATE_KEY = 'flaws';
/** Beyond this many, a flaw is merged with one of other days, which keeps the record small. */
const MAX_FLAWS = 1000;
const MAX_DETAIL = 300;

export class Flaws {
  readonly #topic: Topic<TaskFlaws>;
  readonly #key: string;
  readonly #known: TaskFlaws;
  #hasNews = false;

  /** `key` names the task. */
  constructor(topic: Topic<TaskFlaws>, pipeline: string, key: string, state: ReadonlyMap<string, Buffer>) {
    const stored = state.get(STATE_KEY);
    this.#topic = topic;
    this.#key = key;
    this.#known = stored ? codecOf(taskFlawsShape).decode(stored) : { pipeline, flaws: [], measures: [] };
  }

  /** With a count of 0 it states a fact, which is no news the second time. */
  add(flaw: Flaw & { cause: FlawCause }): void {
    const { flaws } = this.#known;
    const isAlike = (other: Flaw): boolean => other.job === flaw.job && other.cause === flaw.cause;
    const same = flaws.findLast((other) => isAlike(other) && other.serial === flaw.serial && hasSameDays(other, flaw));
    if (flaw.days.length === 0 || (same && flaw.count === 0)) return;
    const into = same ?? (flaws.length >= MAX_FLAWS ? flaws.findLast(isAlike) : undefined);
    if (into) {
      into.count += flaw.count;
      into.serial = Math.max(into.serial, flaw.serial);
      if (!same) into.days = union(into.days, flaw.days);
    } else flaws.push({ ...flaw, detail: flaw.detail.slice(0, MAX_DETAIL) });
    this.#hasNews = true;
  }

  /** The change with this serial makes these days of each job anew. */
  mend(serial: number, daysOf: (job: string) => DaySet): void {
    const left = this.#known.flaws.map((flaw) =>
      flaw.serial < serial ? { ...flaw, days: without(flaw.days, daysOf(flaw.job)) } : flaw,
    );
    if (left.every((flaw, index) => hasSameDays(flaw, this.#known.flaws[index] as Flaw))) return;
    this.#known.flaws = left.filter(({ days }) => days.length > 0);
    this.#hasNews = true;
  }

  noteMeasures(job: string, version: string, { blank, valued }: MeasureUse): void {
    for (const measure of [...blank, ...valued]) {
      const now = { job, version, measure, hasValue: valued.includes(measure) };
      const known = this.#known.measures.find((one) => one.job === job && one.measure === measure);
      if (known?.version === version && (known.hasValue || !now.hasValue)) continue;
      this.#known.measures = [...this.#known.measures.filter((one) => one !== known), now];
      this.#hasNews = true;
    }
  }

  saveInto(step: StepBuilder): void {
    if (!this.#hasNews) return;
    this.#hasNews = false;
    step.changes.set(STATE_KEY, codecOf(taskFlawsShape).encode(this.#known));
    step.send(this.#topic, this.#key, structuredClone(this.#known));
  }
}

function hasSameDays(a: Flaw, b: Flaw): boolean {
  return a.days.length === b.days.length && a.days.every((day, index) => day === b.days[index]);
}

/** From the days whose events change, the days whose findings may differ and the days that those need. */
import { timeColumnOf } from '../../engine/detect/finding-layout.ts';
import {
  ALL_DAYS,
  type DaySet,
  daySetOf,
  hasDay,
  runsOf,
  union,
  utcDay,
  widened,
} from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { type Detector, periodOf } from '../../streams/detector.ts';
import type { Parameter } from '../../streams/parameter.ts';
import { DAY_MS } from '../../streams/time.ts';
import type { JobSettings } from '../catalogue/catalogue-entry.ts';
import { type ChunkOf, type ChunkStore, chunksOfAll, daysOf, type Source } from '../catalogue/source.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import type { Lookups } from '../events/lookups.ts';
import { type RunRule, Runs } from './runs.ts';

/** Of all the detectors that declare one. */
export interface Reaches {
  readonly beforeMs: number;
  readonly afterMs: number;
  /** How long after its time a finding that is no run has been reported at the latest. */
  readonly dueMs: number;
  readonly runs: readonly RunRule[];
  /** Whether one declares none. */
  readonly isUnbounded: boolean;
}

export class Stretches {
  readonly #reach: Reaches;
  readonly #chunks: readonly ChunkOf[];
  readonly #followers: readonly Runs[];

  /** `sources` are all that is in force. */
  constructor(pipeline: Pipeline, reach: Reaches, sources: readonly Source[], store: ChunkStore, lookups: Lookups) {
    const events = new EventsInForce(pipeline, sources, store);
    this.#reach = reach;
    this.#chunks = chunksOfAll(sources);
    this.#followers = reach.runs.map((rule) => new Runs(pipeline, events, lookups, rule));
  }

  /** The days of the findings on which some chunks may bear, runs aside. */
  influenceOf(chunks: readonly ChunkOf[]): DaySet {
    return daySetOf(chunks.map((chunk) => this.#influenceOf(chunk)));
  }

  /** `spanDays` are those that detectors took from events that are gone. */
  async findingDaysOf(sumDays: DaySet, spanDays: DaySet): Promise<DaySet> {
    const { beforeMs, afterMs, isUnbounded } = this.#reach;
    if (sumDays.length === 0) return [];
    if (isUnbounded || sumDays.join() === ALL_DAYS.join()) return ALL_DAYS;
    const found: [number, number][] = [];
    // A run is dated by its beginning, so one that reaches into these days changes a finding of an earlier day.
    for (const [first] of runsOf(sumDays))
      for (const runs of this.#followers) found.push([await runs.firstDayOfThoseOpenOn(first), first]);
    const onSumDays = chunksOn(this.#chunks, sumDays);
    const ofGone = widened(spanDays, Math.ceil(afterMs / DAY_MS), Math.ceil(beforeMs / DAY_MS));
    return union(sumDays, this.influenceOf(onSumDays), ofGone, daySetOf(found));
  }

  /** Those of all events that bear on the findings of these days, through to the end of the runs that begin on them. */
  async readDaysOf(findingDays: DaySet): Promise<DaySet> {
    if (this.#reach.isUnbounded && findingDays.length > 0) return ALL_DAYS;
    const lastEventDay = (daysOf(this.#chunks).at(-1) ?? -Infinity) - 1;
    const needed: [number, number][] = [];
    for (const [first, last] of runsOf(findingDays)) {
      const days = daysOf(
        this.#chunks.filter((chunk) => {
          const [from, through] = this.#influenceOf(chunk);
          return from <= last && through >= first;
        }),
      );
      if (days.length === 0) continue;
      const lastItemDay = Math.max((days.at(-1) as number) - 1, last);
      needed.push([Math.min(days[0] as number, first), lastItemDay]);
      if (last >= lastEventDay) continue;
      for (const runs of this.#followers) needed.push([last, await runs.lastDayOfThoseBegunBy(last, lastItemDay)]);
    }
    return daySetOf(needed);
  }

  #influenceOf({ index }: ChunkOf): [first: number, last: number] {
    return [utcDay(index.spanFrom - this.#reach.afterMs), utcDay(index.spanThrough + this.#reach.beforeMs)];
  }
}

function chunksOn(chunks: readonly ChunkOf[], days: DaySet): ChunkOf[] {
  return chunks.filter(({ index }) => hasDay(days, utcDay(index.first)));
}

/** `all` are the settings in force, and those that made stored results. Undefined if no detector is or was on. */
export function reachOf({ jobs }: Pipeline, all: readonly JobSettings[]): Reaches | undefined {
  const reaches = all.flatMap((settings) => {
    const parameters = ({ name, default: text }: Parameter): number => settings.parameters[name] ?? Number(text);
    return jobs.flatMap((job) =>
      job.kind === 'detector' && job.name in settings.jobs ? [ruleOf(job, parameters)] : [],
    );
  });
  if (reaches.length === 0) return undefined;
  const bounded = reaches.filter((one) => one !== undefined);
  const runs = bounded.filter(({ linkMs }) => linkMs > 0);
  const nameOf = ({ job, parameters }: RunRule): string => JSON.stringify([job.name, job.parameters.map(parameters)]);
  return {
    beforeMs: Math.max(0, ...bounded.map((one) => one.beforeMs)),
    afterMs: Math.max(0, ...bounded.map((one) => one.afterMs)),
    dueMs: Math.max(0, ...bounded.map((one) => one.dueMs)),
    runs: [...new Map(runs.map((rule) => [nameOf(rule), rule])).values()],
    isUnbounded: bounded.length < reaches.length,
  };
}

/** How many days may lie between two events that one finding joins. */
export function marginDaysOf({ beforeMs, afterMs, runs }: Reaches): number {
  return Math.ceil((beforeMs + afterMs + Math.max(0, ...runs.map(({ linkMs }) => linkMs))) / DAY_MS) + 1;
}

type Rule = RunRule & Pick<Reaches, 'beforeMs' | 'afterMs' | 'dueMs'>;

function ruleOf(job: Detector, parameters: RunRule['parameters']): Rule | undefined {
  try {
    const reach = job.tables.every(timeColumnOf) ? job.reach?.(parameters) : undefined;
    if (!reach || !Number.isFinite(reach.beforeMs + reach.afterMs)) return undefined;
    const dueMs = reach.afterMs + job.waitMs(parameters) + periodOf(job);
    return { ...reach, job, parameters, linkMs: reach.linkMs ?? 0, dueMs };
  } catch {
    // Replaying everything is right for any detector.
    return undefined;
  }
}

/** From the files in force before and after a change, the days whose results may differ and the days that they need. */
import { timeColumnOf } from '../../engine/detect/finding-layout.ts';
import { ALL_DAYS, type DaySet, daySetOf, runsOf, union, utcDay } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Parameter } from '../../streams/parameter.ts';
import type { Change, JobSettings } from '../catalogue/catalogue-entry.ts';
import {
  type ChunkOf,
  type ChunkStore,
  chunksAtHome,
  chunksOf,
  daysOf,
  homeDaysOf,
  type Source,
} from '../catalogue/source.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import type { Lookups } from '../events/lookups.ts';
import { type RunRule, Runs } from './runs.ts';

export type Stretches = Pick<Change, 'sumDays' | 'findingDays' | 'readDays'>;

export interface Difference {
  readonly before: readonly Source[];
  readonly after: readonly Source[];
  /** Days to be made anew although their files are the same. */
  readonly also: Pick<Stretches, 'sumDays' | 'findingDays'>;
  /** Those in force, and all that made the stored results: what was found under them must be withdrawn. */
  readonly settings: readonly JobSettings[];
}

interface Reaches {
  readonly beforeMs: number;
  readonly afterMs: number;
  readonly runs: readonly RunRule[];
}

export async function stretchesOf(
  pipeline: Pipeline,
  difference: Difference,
  store: ChunkStore,
  lookups: Lookups,
): Promise<Stretches> {
  const { before, after, also } = difference;
  const sumDays = union(changedDays(pipeline, difference), also.sumDays);
  const reach = reachOf(pipeline, difference.settings);
  if (!reach) return { sumDays, findingDays: sumDays, readDays: sumDays };
  if (reach === 'unbounded' || sumDays.join() === ALL_DAYS.join())
    return { sumDays, findingDays: ALL_DAYS, readDays: ALL_DAYS };
  const events = new EventsInForce(pipeline, after, store);
  const followers = reach.runs.map((rule) => new Runs(pipeline, events, lookups, rule));
  const changed = [...before, ...after].flatMap((source) => chunksOf(source, sumDays));
  const findingDays = union(
    daySetOf(changed.map((chunk) => influenceOf(chunk, reach))),
    await daysOfRunsInto(sumDays, followers),
    sumDays,
    also.findingDays,
  );
  const readDays = union(await daysNeededFor(findingDays, after, reach, followers), sumDays);
  return { sumDays, findingDays, readDays };
}

/** The first and the last day of the findings on which a chunk's events may bear. */
function influenceOf({ index }: ChunkOf, { beforeMs, afterMs }: Reaches): [number, number] {
  return [utcDay(index.spanFrom - afterMs), utcDay(index.spanThrough + beforeMs)];
}

/** A run is dated by its beginning, so one that reaches into these days changes a finding of an earlier day. */
async function daysOfRunsInto(days: DaySet, followers: readonly Runs[]): Promise<DaySet> {
  const found: [number, number][] = [];
  for (const [first] of runsOf(days))
    for (const runs of followers) found.push([await runs.firstDayOfThoseOpenOn(first), first]);
  return daySetOf(found);
}

/** Those of all events that bear on the findings of these days, through to the end of the runs that begin on them. */
async function daysNeededFor(
  findingDays: DaySet,
  sources: readonly Source[],
  reach: Reaches,
  followers: readonly Runs[],
): Promise<DaySet> {
  const chunks = sources.flatMap((source) => chunksOf(source));
  const needed: [number, number][] = [];
  for (const [first, last] of runsOf(findingDays)) {
    const days = daysOf(
      chunks.filter((chunk) => {
        const [from, through] = influenceOf(chunk, reach);
        return from <= last && through >= first;
      }),
    );
    if (days.length === 0) continue;
    const lastItemDay = Math.max((days.at(-1) as number) - 1, last);
    needed.push([Math.min(days[0] as number, first), lastItemDay]);
    for (const runs of followers) needed.push([last, await runs.lastDayOfThoseBegunBy(last, lastItemDay)]);
  }
  return daySetOf(needed);
}

/** The files that a replay of these days reads, or consults to see what is replaced. */
export function sourcesFor(sources: readonly Source[], readDays: DaySet): Source[] {
  const homeDays = homeDaysOf(sources.flatMap((source) => chunksOf(source, readDays)));
  return sources.filter((source) => chunksAtHome(source, homeDays).length > 0);
}

/** Those of the files that come, go or are cut elsewhere, and those of the events that they may replace. */
function changedDays({ sameness }: Pipeline, { before, after }: Difference): DaySet {
  const identityOf = ({ file }: Source): string => JSON.stringify([file.id, file.end?.before]);
  const onlyIn = (own: readonly Source[], other: readonly Source[]): Source[] => {
    const identities = new Set(other.map(identityOf));
    return own.filter((source) => !identities.has(identityOf(source)));
  };
  const chunks = [...onlyIn(before, after), ...onlyIn(after, before)].flatMap((source) => chunksOf(source));
  const homeDays = sameness ? homeDaysOf(chunks) : [];
  return daysOf([...chunks, ...after.flatMap((source) => chunksAtHome(source, homeDays))]);
}

/** Undefined if no detector is or was on. */
function reachOf({ jobs }: Pipeline, all: readonly JobSettings[]): Reaches | 'unbounded' | undefined {
  const reaches = all.flatMap((settings) => {
    const parameters = ({ name, default: text }: Parameter): number => settings.parameters[name] ?? Number(text);
    return jobs.flatMap((job) => {
      if (job.kind !== 'detector' || !(job.name in settings.jobs)) return [];
      const reach = job.tables.every(timeColumnOf) ? job.reach?.(parameters) : undefined;
      return [{ job, parameters, ...(reach ?? { beforeMs: Infinity, afterMs: Infinity }) }];
    });
  });
  if (reaches.length === 0) return undefined;
  if (!reaches.every(({ beforeMs, afterMs }) => Number.isFinite(beforeMs + afterMs))) return 'unbounded';
  const runs = reaches.flatMap(({ job, parameters, linkMs }) => (linkMs ? [{ job, parameters, linkMs }] : []));
  const nameOf = ({ job, parameters }: RunRule): string => JSON.stringify([job.name, job.parameters.map(parameters)]);
  return {
    beforeMs: Math.max(...reaches.map((one) => one.beforeMs)),
    afterMs: Math.max(...reaches.map((one) => one.afterMs)),
    runs: [...new Map(runs.map((rule) => [nameOf(rule), rule])).values()],
  };
}

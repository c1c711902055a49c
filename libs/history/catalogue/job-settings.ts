/** The settings on which stored results depend, and the record of which days were made with which. */
import { type DaySet, daySetOf, intersection, runsOf, union, without } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { tablesOf } from '../../streams/detector.ts';
import type { Parameter } from '../../streams/parameter.ts';
import type { Catalogue } from './catalogue.ts';
import type { JobSettings, MadeWith } from './catalogue-entry.ts';

/** More than any window, so a finding that far from every event cannot exist. */
const NEAR_DAYS = 400;

interface Given {
  readonly jobs: ReadonlySet<string>;
  parameters(parameter: Parameter): number;
}

export function jobSettingsOf({ jobs }: Pipeline, given: Given): JobSettings {
  const parameters = jobs.flatMap((job) => (job.kind === 'detector' ? job.parameters : []));
  const on = jobs.filter(({ name }) => given.jobs.has(name));
  return {
    jobs: Object.fromEntries(
      on.map((job) => [job.name, tablesOf(job).reduce((sum, { values }) => sum + Object.keys(values).length, 0)]),
    ),
    parameters: Object.fromEntries(parameters.map((parameter) => [parameter.name, given.parameters(parameter)])),
  };
}

/** It is the services that process, so theirs hold. Before they have ever run, those of the command stand in. */
export function settingsInForce(catalogue: Catalogue, pipeline: Pipeline, given: Given): JobSettings {
  const own = jobSettingsOf(pipeline, given);
  return {
    jobs: catalogue.settings.get('enrichment')?.jobs ?? own.jobs,
    parameters: catalogue.settings.get('anomaly-detection')?.parameters ?? own.parameters,
  };
}

/** In words, such as `--flight-planes was 30 and is 20`. None if results made with either are the same. */
export function differences(then: JobSettings, now: JobSettings): string[] {
  const found: string[] = [];
  for (const job of new Set([...Object.keys(then.jobs), ...Object.keys(now.jobs)])) {
    if (!(job in then.jobs)) found.push(`the job ${job} was off`);
    else if (!(job in now.jobs)) found.push(`the job ${job} was on`);
    else if (then.jobs[job] !== now.jobs[job]) found.push(`the job ${job} had other columns`);
  }
  for (const [name, value] of Object.entries(now.parameters)) {
    const old = then.parameters[name] ?? value;
    if (old !== value) found.push(`--${name} was ${old} and is ${value}`);
  }
  return found;
}

/** On `partlyDays` only the detectors' results are made anew, so there the old settings stay on record too. */
export function withStretch(
  stretches: MadeWith['stretches'],
  settings: JobSettings,
  { days, partlyDays, eventDays }: Readonly<Record<'days' | 'partlyDays' | 'eventDays', DaySet>>,
): MadeWith['stretches'] {
  const near = daySetOf(runsOf(eventDays).map(([first, last]) => [first - NEAR_DAYS, last + NEAR_DAYS]));
  const isSame = (other: JobSettings): boolean => differences(other, settings).length === 0;
  const same = stretches.filter((stretch) => isSame(stretch.settings)).map((stretch) => stretch.days);
  return [
    ...stretches
      .filter((stretch) => !isSame(stretch.settings))
      .map((stretch) => ({ ...stretch, days: without(stretch.days, days) })),
    { settings, days: union(...same, days, partlyDays) },
  ]
    .map((stretch) => ({ ...stretch, days: intersection(stretch.days, near) }))
    .filter((stretch) => stretch.days.length > 0);
}

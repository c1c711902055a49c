/** The settings on which stored results depend, and the record of which days were made with which. */
import { type DaySet, intersection, union, widened, without } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { type Job, tablesOf } from '../../streams/detector.ts';
import { versionOfJob } from '../../streams/job-version.ts';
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
    versions: Object.fromEntries(on.map((job) => [job.name, versionOfJob(job)])),
  };
}

/** It is the services that process, so theirs hold. Before they have ever run, those of the command stand in. */
export function settingsInForce(catalogue: Catalogue, pipeline: Pipeline, given: Given): JobSettings {
  const own = jobSettingsOf(pipeline, given);
  const { parameters } = catalogue.settings.get('anomaly-detection') ?? own;
  return { ...(catalogue.settings.get('enrichment') ?? own), parameters: { ...own.parameters, ...parameters } };
}

/** What a claim and its task compare: the job's code, and for a detector its parameters too. */
export function stampOf(job: Job, parameters: JobSettings['parameters']): string {
  const values = job.kind === 'detector' ? job.parameters.map(({ name }) => parameters[name]) : [];
  return [versionOfJob(job), ...values].join();
}

/** What makes results differ, by job or parameter, in words such as `--flight-planes was 30 and is 20`. */
export function differences(then: JobSettings, now: JobSettings): Map<string, string> {
  const found = new Map<string, string>();
  for (const job of new Set([...Object.keys(then.jobs), ...Object.keys(now.jobs)])) {
    if (!(job in then.jobs)) found.set(job, `the job ${job} was off`);
    else if (!(job in now.jobs)) found.set(job, `the job ${job} was on`);
    else if (then.jobs[job] !== now.jobs[job]) found.set(job, `the job ${job} had other columns`);
    else if (then.versions[job] !== now.versions[job]) found.set(job, `the job ${job} had other code`);
  }
  for (const [name, value] of Object.entries(now.parameters)) {
    const old = then.parameters[name] ?? value;
    if (old !== value) found.set(`--${name}`, `--${name} was ${old} and is ${value}`);
  }
  return found;
}

/** The stretches once these jobs have made all days anew. */
export function withJobs(
  stretches: MadeWith['stretches'],
  now: JobSettings,
  jobs: readonly string[],
): MadeWith['stretches'] {
  const only = <T>(byJob: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(byJob).filter(([job]) => jobs.includes(job)));
  return stretches.map(({ days, settings }) => ({
    days,
    settings: {
      ...settings,
      jobs: { ...settings.jobs, ...only(now.jobs) },
      versions: { ...settings.versions, ...only(now.versions) },
    },
  }));
}

/** On `partlyDays` only the detectors' results are made anew, so there the old settings stay on record too. */
export function withStretch(
  stretches: MadeWith['stretches'],
  settings: JobSettings,
  { days, partlyDays, eventDays }: Readonly<Record<'days' | 'partlyDays' | 'eventDays', DaySet>>,
): MadeWith['stretches'] {
  const near = widened(eventDays, NEAR_DAYS, NEAR_DAYS);
  const isSame = (other: JobSettings): boolean => differences(other, settings).size === 0;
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

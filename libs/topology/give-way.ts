/** A plug-in may have been written before a built-in job took one of its names. The plug-in then keeps the name. */
import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { type Job, tablesOf } from '../streams/detector.ts';

/** The built-in jobs that are younger than plug-ins. */
const YOUNGER = [
  'on-time-by-airline',
  'on-time-by-origin',
  'on-time-by-route',
  'taxi-zone-daily',
  'taxi-flows',
  'flight-disruptions',
  'taxi-unusual',
];

const yielding = new WeakSet<object>(
  PIPELINES.flatMap(({ jobs }) => jobs).filter(({ name }) => YOUNGER.includes(name)),
);

/** For each pipeline, its jobs and gaps without the younger built-in jobs and views whose names others have. */
export function giveWay(pipelines: readonly Pipeline[]): Pick<Pipeline, 'jobs' | 'gaps'>[] {
  const others = pipelines.flatMap(({ jobs }) => jobs).filter((job) => !yielding.has(job));
  const taken = new Set([
    ...others.flatMap((job) => [...namesOf(job), ...job.views.map(({ name }) => `table ${name}`.toLowerCase())]),
    ...pipelines.map(({ liveDisorder }) => `flag ${liveDisorder.name}`),
  ]);
  return pipelines.map(({ jobs, gaps }) => {
    const gone = jobs.filter((job) => yielding.has(job) && namesOf(job).some((name) => taken.has(name)));
    const stays = (name: string): boolean => !gone.some((job) => job.name === name);
    return {
      jobs: jobs
        .filter((job) => !gone.includes(job))
        .map((job) => (yielding.has(job) ? withFreeViews(job, taken) : job)),
      gaps: gaps?.map((gap) => ({ ...gap, jobs: gap.jobs.filter(stays) })).filter((gap) => gap.jobs.length > 0),
    };
  });
}

/** All but those of its views. */
function namesOf(job: Job): string[] {
  return [
    `job ${job.name}`,
    ...tablesOf(job).flatMap(({ name, topic }) => [`table ${name}`, `topic ${topic}`]),
    ...(job.kind === 'detector' ? job.parameters.map(({ name }) => `flag ${name}`) : []),
  ].map((name) => name.toLowerCase());
}

function withFreeViews(job: Job, taken: ReadonlySet<string>): Job {
  const views = job.views.filter(({ name }) => !taken.has(`table ${name}`));
  if (views.length === job.views.length) return job;
  const copy = { ...job, views };
  yielding.add(copy);
  return copy;
}

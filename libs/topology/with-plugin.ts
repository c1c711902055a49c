import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import type { AddedJobs } from '../streams/plugin.ts';
import { checkEach, checkNames } from './check-pipelines.ts';
import { giveWay } from './give-way.ts';

/** The pipelines with what a plug-in exports. Throws for a mistake in it. */
export function withPlugin(before: readonly Pipeline[], plugin: unknown): readonly Pipeline[] {
  let pipelines = before;
  for (const part of [plugin].flat() as (Pipeline | AddedJobs | undefined)[]) {
    if (!Array.isArray(part?.jobs) || part === undefined) {
      throw new UsageError(
        'Its default export must be a pipeline, `addJobs(pipeline, ...jobs)`, or a list of those. ' +
          'For one job on flights: `export default addJobs(flights, job)`.',
      );
    }
    pipelines = 'to' in part ? withJobs(pipelines, part) : [...pipelines, part];
  }
  checkEach(pipelines);
  const kept = giveWay(pipelines);
  // Pipelines are told apart by identity, so one that loses nothing stays the same object.
  pipelines = pipelines.map((one, index) =>
    one.jobs.every((job) => kept[index]?.jobs.includes(job)) ? one : withMembers(one, { ...kept[index] }),
  );
  checkNames(pipelines);
  return pipelines;
}

function withJobs(pipelines: readonly Pipeline[], { to, jobs }: AddedJobs): Pipeline[] {
  if (!pipelines.some(({ name }) => name === to?.name)) {
    const names = pipelines.map(({ name }) => name).join(', ');
    throw new UsageError(
      `addJobs() takes one of the pipelines ${names}. Import it from 'taxiway/pipelines', or load its plug-in first.`,
    );
  }
  return pipelines.map((one) =>
    one.name === to.name ? withMembers(one, { jobs: [...one.jobs, ...jobs], lazyFields: undefined }) : one,
  );
}

/** Keeps the methods of a pipeline that is the instance of a class. */
function withMembers(pipeline: Pipeline, members: Partial<Pipeline>): Pipeline {
  return Object.assign(Object.create(Object.getPrototypeOf(pipeline)), pipeline, members);
}

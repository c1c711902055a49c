import type { Pipeline } from '../pipelines/pipeline.ts';
import type { Job } from './detector.ts';
import type { FeedEvent } from './feed.ts';

/** Jobs for a pipeline that is declared elsewhere. */
export interface AddedJobs {
  readonly to: Pipeline;
  readonly jobs: readonly Job[];
}

/** The default export of a plug-in. */
export type Plugin = Pipeline | AddedJobs | readonly (Pipeline | AddedJobs)[];

export function addJobs<Event extends FeedEvent, Lookup, Enriched>(
  to: Pipeline<Event, Lookup, Enriched>,
  ...jobs: Job<NoInfer<Enriched>>[]
): AddedJobs {
  return { to, jobs };
}

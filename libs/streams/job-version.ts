/** What tells one version of a job's code from another. A built-in job has none, as releases keep its results. */
import type { Job } from './detector.ts';

/** Such a version is that of a plug-in's files. */
export const PLUGIN_VERSION = 'plug-in ';

const versions = new WeakMap<Job<never>, string>();

export function withVersion<Given extends Job<never>>(job: Given, version: string): Given {
  versions.set(job, version);
  return job;
}

export function versionOfJob(job: Job<never>): string {
  return versions.get(job) ?? '';
}

import type { Pipeline } from '../pipelines/pipeline.ts';
import { type Job, tablesOf } from '../streams/detector.ts';
import type { Table, View } from '../streams/table.ts';

export interface Schema {
  readonly tables: readonly Table[];
  readonly views: readonly View[];
}

export function jobsOf(pipelines: readonly Pipeline[]): Job[] {
  return pipelines.flatMap(({ jobs }) => jobs);
}

export function schemaOf(pipelines: readonly Pipeline[]): Schema {
  const jobs = jobsOf(pipelines);
  return { tables: [...new Set(jobs.flatMap(tablesOf))], views: jobs.flatMap(({ views }) => views) };
}

export function relationsOf(pipelines: readonly Pipeline[]): (Table | View)[] {
  const { tables, views } = schemaOf(pipelines);
  return [...tables, ...views];
}

import { tablesOf } from '../streams/detector.ts';
import type { Table, View } from '../streams/table.ts';
import { flights } from './flights/pipeline.ts';
import type { Pipeline } from './pipeline.ts';
import { taxi } from './taxi/pipeline.ts';
import { words } from './words/pipeline.ts';

export const PIPELINES: readonly Pipeline[] = [flights, taxi, words];

export const JOBS = PIPELINES.flatMap((pipeline) => pipeline.jobs);

export const SCHEMA: { readonly tables: readonly Table[]; readonly views: readonly View[] } = {
  tables: [...new Set(JOBS.flatMap(tablesOf))],
  views: JOBS.flatMap((job) => job.views),
};

export const RELATIONS: readonly (Table | View)[] = [...SCHEMA.tables, ...SCHEMA.views];

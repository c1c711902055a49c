import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import type { Table, View } from '../streams/table.ts';
import { relationsOf } from './schema.ts';

export function relationNamed(name: string, pipelines: readonly Pipeline[] = PIPELINES): Table | View {
  const relations = relationsOf(pipelines);
  const relation = relations.find((one) => one.name === name.toLowerCase().replaceAll('-', '_'));
  if (relation) return relation;
  const names = relations.map((one) => one.name).sort();
  throw new UsageError(`There is no table or view ${JSON.stringify(name)}. These exist: ${names.join(', ')}.`);
}

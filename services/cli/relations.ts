import { PIPELINES } from '../../libs/pipelines/index.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../libs/service/errors.ts';
import type { Table, View } from '../../libs/streams/table.ts';
import { relationsOf } from '../../libs/topology/schema.ts';

export function relationNamed(name: string, pipelines: readonly Pipeline[] = PIPELINES): Table | View {
  const relations = relationsOf(pipelines);
  const relation = relations.find((one) => one.name === name.toLowerCase().replaceAll('-', '_'));
  if (relation) return relation;
  const names = relations.map((one) => one.name).sort();
  throw new UsageError(`There is no table or view ${JSON.stringify(name)}. These exist: ${names.join(', ')}.`);
}

import { RELATIONS } from '../../libs/pipelines/index.ts';
import { UsageError } from '../../libs/service/errors.ts';
import type { Table, View } from '../../libs/streams/table.ts';

export function relationNamed(name: string): Table | View {
  const relation = RELATIONS.find((one) => one.name === name.toLowerCase().replaceAll('-', '_'));
  if (relation) return relation;
  const names = RELATIONS.map((one) => one.name).sort();
  throw new UsageError(`There is no table or view ${JSON.stringify(name)}. These exist: ${names.join(', ')}.`);
}

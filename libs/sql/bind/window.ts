import type { Relation } from '../../streams/relation.ts';
import type { Expression, Named, Window } from '../plan.ts';
import { isTime } from './types.ts';

const CUTTING = ['dayOf', 'bucket', 'monthBucket'];
const CONVERTING = ['as', '*', 'wallTime'];

/** The first key that cuts a column of time into stretches, if it is known when that column's values stop coming. */
export function windowOf(keys: readonly Named[], relation: Relation): Window | undefined {
  for (const { name, value } of keys) {
    const column = columnCutBy(value, false);
    if (column !== undefined && relation.columns[column]?.closesAt) return { key: name, column };
  }
  return undefined;
}

function columnCutBy(key: Expression, isCut: boolean): string | undefined {
  if (key.op === 'constant' || !isTime(key)) return undefined;
  if (key.op === 'column') return isCut || key.type.kind === 'day' ? key.name : undefined;
  const cuts = CUTTING.includes(key.name);
  return cuts || CONVERTING.includes(key.name) ? columnCutBy(key.args[0] as Expression, isCut || cuts) : undefined;
}

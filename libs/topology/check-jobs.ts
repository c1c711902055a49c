/** The mistakes in one job that can be seen before it runs. Each fault ends the sentence "The job x …". */
import { codecOf } from '../avro/codec.ts';
import type { Aggregate } from '../streams/aggregate.ts';
import { type Detector, type Job, periodOf, tablesOf } from '../streams/detector.ts';
import { COLUMN_TYPES, columnsOf, type Table, type View } from '../streams/table.ts';

/** Fits a topic, a table, a flag and a key of state. */
export const NAME = /^[A-Za-z][\w-]{0,63}$/;
const SQL_NAME = /^[A-Za-z_]\w{0,63}$/;
/** MySQL's index holds 3,072 bytes, and a text takes 256. */
const MAX_KEY_COLUMNS = 11;

export function* missingFunctions(owner: object, names: readonly string[]): Iterable<string> {
  for (const name of names) {
    if (typeof Object(owner)[name] !== 'function') yield `needs the function \`${name}\``;
  }
}

export function* faultsOfJob(job: Job): Iterable<string> {
  // A job that names its table may have a version after its own name, as in airline-daily.3.
  const name = 'tableName' in job ? job.name.replace(/\.\d+$/, '') : job.name;
  if (!NAME.test(name ?? '')) yield 'needs a name of at most 64 letters, digits and dashes, such as airline-daily';
  yield* job.kind === 'aggregate' ? faultsOfAggregate(job) : faultsOfDetector(job);
  for (const relation of [...tablesOf(job), ...job.views]) yield* faultsOfColumns(relation);
  for (const view of job.views) yield* faultsOfView(view, tablesOf(job));
}

function* faultsOfAggregate(job: Aggregate): Iterable<string> {
  if (!job.measures?.length) yield "needs a measure, such as `measures: { events: 'count' }`";
  if (job.correctableMs !== undefined && !(job.correctableMs >= 0)) yield 'needs a `correctableMs` of 0 or more';
  if (job.maxRows !== undefined && !(job.maxRows >= 1)) yield 'needs a `maxRows` of 1 or more';
  yield* missingFunctions(job, ['count', 'describe']);
  yield* missingFunctions(job.assigner, ['windowOf', 'endOf']);
}

function* faultsOfDetector(job: Detector): Iterable<string> {
  for (const list of ['tables', 'views', 'parameters'] as const) {
    if (!Array.isArray(job[list])) yield `needs the list \`${list}\``;
  }
  yield* missingFunctions(job, ['keyOf', 'itemOf', 'waitMs', 'detect']);
  if (!Number.isSafeInteger(periodOf(job)) || periodOf(job) < 1)
    yield 'needs a `periodMs` that is a whole number from 1';
  try {
    codecOf(job.itemShape);
  } catch {
    yield 'needs an `itemShape` that is made with `avro`';
  }
  for (const { name, kind, key, topic, migrations } of job.tables) {
    if (kind !== 'reported') yield `writes ${name}, whose \`kind\` must be 'reported'`;
    if (key?.feed !== 'text') yield `writes ${name}, whose key lacks the feed. Add \`feed: 'text'\` to it`;
    if (!/^[\w.-]{1,200}$/.test(topic ?? ''))
      yield `writes ${name}, which needs a \`topic\` of letters, digits and dashes`;
    if (!Array.isArray(migrations)) yield `writes ${name}, which needs \`migrations: []\``;
    if (job.reach && !Object.values(key).includes('instant')) {
      yield `has a \`reach\`, so the key of ${name} needs an instant: the time of the finding`;
    }
  }
}

function* faultsOfColumns(relation: Table | View): Iterable<string> {
  const { name, doc, key, values } = relation;
  if (!SQL_NAME.test(name ?? '')) yield `has a table or view "${name}". Use at most 64 letters, digits and underscores`;
  if (typeof doc !== 'string') yield `needs a \`doc\` for ${name}: one sentence on what it holds`;
  const keyCount = Object.keys(key ?? {}).length;
  const least = relation.kind === 'revised' ? 0 : 1;
  if (keyCount < least || keyCount > MAX_KEY_COLUMNS)
    yield `needs ${least} to ${MAX_KEY_COLUMNS} key columns in ${name}`;
  const seen = new Set<string>();
  for (const [column, type] of [...Object.entries(key), ...Object.entries(values ?? {})]) {
    if (!SQL_NAME.test(column)) yield `has a column "${column}". Use at most 64 letters, digits and underscores`;
    if (!COLUMN_TYPES.includes(type)) yield `gives ${column} the type ${type}. Use one of ${COLUMN_TYPES.join(', ')}`;
    if (column.toLowerCase() === 'taxiway_key') yield `has a column ${column}, as the sinks may have. Rename it`;
    if (seen.has(column.toLowerCase())) yield `has the column ${column} twice in ${name}. Rename one`;
    seen.add(column.toLowerCase());
  }
}

function* faultsOfView(view: View, tables: readonly Table[]): Iterable<string> {
  if (!tables.includes(view.source)) yield `has a view ${view.name} whose \`source\` must be one of its own tables`;
  const source = columnsOf(view.source);
  const needs = function* (columns: readonly string[], types: readonly string[]): Iterable<string> {
    for (const column of columns) {
      if (types.includes(source[column] ?? '')) continue;
      const usable = Object.keys(source).filter((other) => types.includes(source[other] as string));
      yield `has a view ${view.name} that cannot use the column ${column}. It can use ${usable.join(', ')}`;
    }
  };
  if (view.kind === 'leader') {
    yield* needs(Object.keys(columnsOf(view)), COLUMN_TYPES);
    yield* needs([view.highest, view.lowest], COLUMN_TYPES);
    return;
  }
  for (const by of Object.values(view.groups)) {
    yield* 'column' in by ? needs([by.column], COLUMN_TYPES) : needs([by.monthOf], ['day']);
  }
  for (const how of Object.values(view.measures)) {
    if (how !== 'count') yield* needs([...how.sum, ...(how.per ? [how.per] : [])], ['integer', 'decimal']);
  }
  for (const { of } of Object.values(view.extremes ?? {})) yield* needs([of], ['integer', 'decimal']);
  const made = { ...view.groups, ...view.measures, ...view.extremes };
  for (const column of [...Object.keys(columnsOf(view)), ...(view.aboveZero ? [view.aboveZero] : [])]) {
    if (!(column in made)) yield `has a view ${view.name} that does not say how ${column} is worked out`;
  }
}

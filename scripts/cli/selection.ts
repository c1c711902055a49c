/** The text of `--where` and `--sort`. */
import { COMPARISONS, type Filter, type Selection } from '../../libs/mysql/select.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { type Cell, type ColumnType, columnsOf, type Table, type View } from '../../libs/streams/table.ts';
import { DAY_MS, formatDay } from '../../libs/streams/time.ts';

const FILTER = new RegExp(`^\\s*(\\w+)\\s*(${COMPARISONS.join('|')})\\s*(.*?)\\s*$`, 's');
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)Z?)?$/;

const EXAMPLES: Readonly<Record<ColumnType, string>> = {
  text: 'text',
  integer: 'a number',
  decimal: 'a number',
  boolean: 'true or false',
  day: 'a day such as 2008-01-15',
  instant: 'a UTC time such as 2008-01-15T12:00:00Z',
};

export function parseFilter(relation: Table | View, text: string): Filter {
  const [, column, comparison, given = ''] = FILTER.exec(text) ?? [];
  if (!column)
    throw new UsageError(`--where must look like state=NY or 'day>=2008-01-15', not ${JSON.stringify(text)}.`);
  const type = typeOf(relation, column);
  const value = parseCell(given, type);
  if (value === undefined)
    throw new UsageError(`--where: ${column} takes ${EXAMPLES[type]}, not ${JSON.stringify(given)}.`);
  return { column, comparison: comparison as Filter['comparison'], value };
}

export function parseSort(relation: Table | View, text: string): Selection['sort'] {
  const column = text.replace(/:(asc|desc)$/, '');
  typeOf(relation, column);
  return { column, isDescending: text.endsWith(':desc') };
}

function typeOf(relation: Table | View, column: string): ColumnType {
  const columns = columnsOf(relation);
  if (Object.hasOwn(columns, column)) return columns[column] as ColumnType;
  throw new UsageError(
    `${relation.name} has no column ${JSON.stringify(column)}; it has ${Object.keys(columns).join(', ')}.`,
  );
}

function parseCell(text: string, type: ColumnType): Cell | undefined {
  if (type === 'text') return text;
  if (type === 'boolean') return /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined;
  if (type === 'integer' || type === 'decimal') return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : undefined;
  const [, date, clock] = INSTANT.exec(text) ?? [];
  const time = Date.parse(`${date}T${clock ?? '00:00'}Z`);
  if (Number.isNaN(time) || formatDay(Math.floor(time / DAY_MS)) !== date) return undefined;
  return type === 'instant' ? time : clock === undefined ? time / DAY_MS : undefined;
}

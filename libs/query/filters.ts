/** Filters on a table's columns, from the text that people type. */
import { UsageError } from '../service/errors.ts';
import type { Filter } from '../sinks/mysql/select.ts';
import type { Cell, Columns, ColumnType } from '../streams/table.ts';
import { DAY_MS, formatDay } from '../streams/time.ts';

/** What is filtered: a table, a view, or several topics at once. */
export interface Filtered {
  readonly name: string;
  readonly columns: Columns;
}

const TIME = /^(\d{4}-\d\d)(?:(-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[+-]\d\d:\d\d)?)?)?$/;

const EXAMPLES: Readonly<Record<ColumnType, string>> = {
  text: 'text',
  integer: 'a number',
  decimal: 'a number',
  double: 'a number',
  boolean: 'true or false',
  day: 'a day such as 2008-01-15, or a month',
  instant: 'a UTC time such as 2008-01-15T12:00:00Z, a day or a month',
};

export function filterOf(
  filtered: Filtered,
  name: string,
  text: string,
  comparison: Filter['comparison'] = '=',
): Filter {
  const column = columnNamed(filtered, name);
  const type = filtered.columns[column] as ColumnType;
  const value = parseValue(text, type);
  if (!value) throw new UsageError(`--where: ${column} takes ${EXAMPLES[type]}, not ${JSON.stringify(text)}.`);
  return { column, comparison, ...value };
}

export function columnNamed({ name, columns }: Filtered, given: string): string {
  const column = [given, given.toLowerCase()].find((one) => Object.hasOwn(columns, one));
  if (column) return column;
  throw new UsageError(`${name} has no column ${JSON.stringify(given)}; it has ${Object.keys(columns).join(', ')}.`);
}

function parseValue(text: string, type: ColumnType): { value: Cell; until?: number } | undefined {
  if (type === 'text') return { value: text };
  if (type === 'boolean') return /^(true|false|1|0)$/i.test(text) ? { value: /^[t1]/i.test(text) } : undefined;
  if (type !== 'day' && type !== 'instant')
    return /^-?\d{1,15}(\.\d+)?$/.test(text) ? { value: Number(text) } : undefined;
  const [, month, day, clock, offset = 'Z'] = TIME.exec(text) ?? [];
  const date = `${month}${day ?? '-01'}`;
  const midnight = Date.parse(`${date}T00:00Z`);
  if (Number.isNaN(midnight) || formatDay(midnight / DAY_MS) !== date) return undefined;
  if (clock) {
    const value = Date.parse(`${date}T${clock}${offset}`);
    return type === 'instant' && !Number.isNaN(value) ? { value } : undefined;
  }
  if (type === 'day' && day) return { value: midnight / DAY_MS };
  const end = day ? midnight + DAY_MS : new Date(midnight).setUTCMonth(new Date(midnight).getUTCMonth() + 1);
  const unit = type === 'day' ? DAY_MS : 1;
  return { value: midnight / unit, until: end / unit };
}

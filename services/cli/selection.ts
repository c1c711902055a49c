/** The text of `--where` and `--sort`. */

import { UsageError } from '../../libs/service/errors.ts';
import type { Filter, Selection } from '../../libs/sinks/mysql/select.ts';
import type { Cell, Columns, ColumnType } from '../../libs/streams/table.ts';
import { DAY_MS, formatDay } from '../../libs/streams/time.ts';

/** What is filtered: a table, a view, or several topics at once. */
export interface Filtered {
  readonly name: string;
  readonly columns: Columns;
}

const OPERATOR = '(?:>=|<=|!=|<>|==|=|>|<)';
const START = new RegExp(`^\\s*(\\w+)\\s*(${OPERATOR})\\s*`);
/** Only before another comparison, as `and` is also part of names. */
const JOINT = new RegExp(`(\\s+(?:and|or)\\s+|\\s*(?:&&|\\|\\||,)\\s*)(?=\\w+\\s*${OPERATOR})`, 'i');
const QUOTED = /^(?:'((?:[^']|'')*)'|"((?:[^"]|"")*)")/;
const TIME = /^(\d{4}-\d\d)(?:(-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[+-]\d\d:\d\d)?)?)?$/;
const SPELLINGS: Readonly<Record<string, string>> = { '==': '=', '<>': '!=' };

const EXAMPLES: Readonly<Record<ColumnType, string>> = {
  text: 'text',
  integer: 'a number',
  decimal: 'a number',
  double: 'a number',
  boolean: 'true or false',
  day: 'a day such as 2008-01-15, or a month',
  instant: 'a UTC time such as 2008-01-15T12:00:00Z, a day or a month',
};

/** One or more comparisons, joined by `and`. */
export function parseFilters(filtered: Filtered, text: string): Filter[] {
  const [start, name, operator = ''] = START.exec(text) ?? [];
  if (!start || !name) throw notUnderstood(text, "it must look like state=NY or 'state=NY and day>=2008-01-15'");
  const tail = text.slice(start.length).trimEnd();
  const quoted = QUOTED.exec(tail);
  const valueEnd = quoted?.[0].length ?? JOINT.exec(tail)?.index ?? tail.length;
  const given = quoted ? unquote(quoted[0]) : tail.slice(0, valueEnd);
  const rest = tail.slice(valueEnd);
  const joint = JOINT.exec(rest);
  if (rest && joint?.index !== 0)
    throw notUnderstood(rest.trim(), 'only `and` and another comparison may follow a value');
  if (/or|\|/i.test(joint?.[0] ?? ''))
    throw notUnderstood(rest.trim(), 'it knows only `and`; for more, use `taxiway sql`');

  const column = columnNamed(filtered, name);
  const type = filtered.columns[column] as ColumnType;
  const value = parseValue(given, type);
  if (!value) throw new UsageError(`--where: ${column} takes ${EXAMPLES[type]}, not ${JSON.stringify(given)}.`);
  const filter = { column, comparison: (SPELLINGS[operator] ?? operator) as Filter['comparison'], ...value };
  return [filter, ...(joint ? parseFilters(filtered, rest.slice(joint[0].length)) : [])];
}

export function parseSort(filtered: Filtered, text: string): Selection['sort'] {
  const [, name = '', direction = ''] = /^(.*?)(?:[: ](asc|desc))?$/is.exec(text) ?? [];
  return { column: columnNamed(filtered, name), isDescending: direction.toLowerCase() === 'desc' };
}

export function isTextMatch({ comparison, value }: Filter): boolean {
  return typeof value === 'string' && (comparison === '=' || comparison === '!=');
}

/** Text is taken as it is written if some row has it so, and otherwise in any case. Says which text no row has. */
export async function settleCase(
  filters: readonly Filter[],
  hasRow: (filter: Filter) => Promise<boolean> | boolean,
  say: (message: string) => void,
): Promise<Filter[]> {
  const settled: Filter[] = [];
  for (const filter of filters) {
    const exact: Filter = { ...filter, comparison: '=' };
    const ignoresCase = isTextMatch(filter) && !(await hasRow(exact));
    if (ignoresCase && !(await hasRow({ ...exact, ignoresCase })))
      say(`No row has the ${filter.column} ${JSON.stringify(filter.value)}. --where compares with one whole value.`);
    settled.push({ ...filter, ignoresCase });
  }
  return settled;
}

function notUnderstood(text: string, why: string): UsageError {
  return new UsageError(`--where does not understand ${JSON.stringify(text)}: ${why}.`);
}

function unquote(text: string): string {
  const mark = text.charAt(0);
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function columnNamed({ name, columns }: Filtered, given: string): string {
  const column = [given, given.toLowerCase()].find((one) => Object.hasOwn(columns, one));
  if (column) return column;
  throw new UsageError(`${name} has no column ${JSON.stringify(given)}; it has ${Object.keys(columns).join(', ')}.`);
}

function parseValue(text: string, type: ColumnType): { value: Cell; until?: number } | undefined {
  if (type === 'text') return { value: text };
  if (type === 'boolean') return /^(true|false|1|0)$/i.test(text) ? { value: /^[t1]/i.test(text) } : undefined;
  if (type === 'integer' || type === 'decimal' || type === 'double')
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

/** The text of `--where` and `--sort`. */

import { columnNamed, type Filtered, filterOf } from '../../libs/query/filters.ts';
import { UsageError } from '../../libs/service/errors.ts';
import type { Filter, Selection } from '../../libs/sinks/mysql/select.ts';

const OPERATOR = '(?:>=|<=|!=|<>|==|=|>|<)';
const START = new RegExp(`^\\s*(\\w+)\\s*(${OPERATOR})\\s*`);
/** Only before another comparison, as `and` is also part of names. */
const JOINT = new RegExp(`(\\s+(?:and|or)\\s+|\\s*(?:&&|\\|\\||,)\\s*)(?=\\w+\\s*${OPERATOR})`, 'i');
const QUOTED = /^(?:'((?:[^']|'')*)'|"((?:[^"]|"")*)")/;
const SPELLINGS: Readonly<Record<string, string>> = { '==': '=', '<>': '!=' };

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

  const filter = filterOf(filtered, name, given, (SPELLINGS[operator] ?? operator) as Filter['comparison']);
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

/** From the text of a SELECT to its plan. Only the command does this, so only it needs DuckDB. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { quotedName } from '../query/duckdb.ts';
import { UsageError } from '../service/errors.ts';
import { DUCKDB_TYPES, type Relation } from '../streams/relation.ts';
import { withNames } from './bind/names.ts';
import { bindSelect, relationOf } from './bind/select.ts';
import { Refusal, type Select } from './bind/syntax.ts';
import { cast, typeNamed } from './bind/types.ts';
import { type Named, type Plan, scaleOf } from './plan.ts';

/** The plan must fit a message. */
const MAX_PLAN_LENGTH = 500_000;
const EXCERPT_MARGIN = 60;

interface Parsed {
  readonly error_type?: string;
  readonly error_message?: string;
  /** In characters. */
  readonly position?: string;
  readonly statements?: readonly { readonly node: Select }[];
}

/** Throws a `UsageError` with the place and the reason for what cannot be kept. */
export async function planSelect(
  connection: DuckDBConnection,
  statement: string,
  relations: readonly Relation[],
): Promise<Plan> {
  try {
    const select = await parse(connection, statement);
    const relation = relationOf(select, relations);
    const plan = await agreedWithDuckDb(connection, statement, select, relation, bindSelect(select, relation));
    if (JSON.stringify(plan).length <= MAX_PLAN_LENGTH) return plan;
    throw new Refusal('This SELECT is too long to be stored. Make several tables of it.');
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(describe(error, statement)) : error;
  }
}

async function parse(connection: DuckDBConnection, statement: string): Promise<Select> {
  const ask = 'SELECT json_serialize_sql($1::VARCHAR, skip_null := true)';
  const answer = String((await connection.runAndReadAll(ask, [statement])).getRows()[0]?.[0]);
  // DuckDB writes such a number bare, which is no JSON.
  if (/"value":-?(Infinity|NaN)/.test(answer)) throw new Refusal('This number is too large.', /[\d.]+e\+?\d{3}/i);
  const { error_type, error_message, position, statements = [] }: Parsed = JSON.parse(answer, withoutEmpty);
  if (error_type === 'parser') {
    const before = [...statement].slice(0, Number(position ?? statement.length)).join('');
    throw new Refusal(`This is not valid SQL: ${error_message}.`, { query_location: Buffer.byteLength(before) });
  }
  if (statements[0] && statements.length === 1) return statements[0].node;
  throw new Refusal('Give one SELECT, such as: SELECT airline, count(*) AS events FROM flight_events GROUP BY ALL');
}

/** DuckDB's own `skip_empty` would also drop the empty grouping set of a ROLLUP. */
function withoutEmpty(this: unknown, _key: string, value: unknown): unknown {
  const isEmpty = value === '' || (Array.isArray(value) && value.length === 0);
  return isEmpty && !Array.isArray(this) ? undefined : value;
}

/** DuckDB must take the statement too, and has the last word on the names and types of its columns. */
async function agreedWithDuckDb(
  connection: DuckDBConnection,
  statement: string,
  { select_list: items }: Select,
  relation: Relation,
  plan: Plan,
): Promise<Plan> {
  const columns = Object.entries(relation.columns).map(
    ([name, { type }]) => `${quotedName(name)} ${DUCKDB_TYPES[type]}`,
  );
  await connection.run(`CREATE TABLE IF NOT EXISTS ${quotedName(relation.name)} (${columns})`);
  const prepared = await connection.prepare(statement).catch(({ message }: Error) => {
    throw new UsageError(message.replace(/^.*?Error: /, 'DuckDB does not take this SELECT: '));
  });
  const names = items.map((_, index) => prepared.columnName(index));
  const types = items.map((_, index) => String(prepared.columnType(index)));
  prepared.destroySync();
  const typed = ({ name, value }: Named): Named => {
    const [, id = '', scale] = /^(.*?)(?:\(\d+,(\d+)\))?$/.exec(types[Number(name)] as string) ?? [];
    const type = typeNamed({ id: id.replace(/^"?NULL"?$/, 'INTEGER'), type_info: { scale: Number(scale) } });
    const isSame = type.kind === value.type.kind && scaleOf({ type }) === scaleOf(value);
    if (isSame) return { name, value };
    // Where a decimal might get too wide, DuckDB turns to doubles.
    if (type.kind === 'double' && !plan.keys.some((key) => key.name === name))
      return { name, value: cast(value, type) };
    throw new Refusal(
      `The type of this column is unclear. CAST its parts to ${types[Number(name)]}.`,
      items[Number(name)],
    );
  };
  return withNames({ ...plan, keys: plan.keys.map(typed), results: plan.results.map(typed) }, items, names);
}

function describe({ message, place }: Refusal, statement: string): string {
  const index =
    place instanceof RegExp
      ? statement.replace(/'[^']*'|"[^"]*"|--.*/g, (quoted) => ' '.repeat(quoted.length)).search(place)
      : place === undefined
        ? -1
        : Buffer.from(statement).subarray(0, place).toString().length;
  if (index < 0) return message;
  const lines = statement.slice(0, index).split('\n');
  const before = lines.at(-1) as string;
  const [after = ''] = statement.slice(index).split(/\r?\n/);
  const lead = before.length > EXCERPT_MARGIN ? `…${before.slice(-EXCERPT_MARGIN)}` : before;
  const rest = after.length > EXCERPT_MARGIN ? `${after.slice(0, EXCERPT_MARGIN)}…` : after;
  const excerpt = `  ${lead}${rest}\n  ${' '.repeat([...lead].length)}^`.replaceAll('\t', ' ');
  return `Line ${lines.length}, column ${[...before].length + 1}: ${message}\n${excerpt}`;
}

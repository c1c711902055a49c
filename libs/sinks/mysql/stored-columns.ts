import { OperationError } from '../../service/errors.ts';
import { type ColumnType, columnsOf, decimalsOf, type Table } from '../../streams/table.ts';
import { quoted } from './cells.ts';
import type { Query, SqlRow } from './database.ts';
import { columnSql } from './definitions.ts';

/** Wide, as users may have changed a type to suit an index of their own. */
const FITTING_TYPES: Readonly<Record<ColumnType, RegExp>> = {
  text: /char|text/,
  integer: /int$/,
  decimal: /decimal/,
  double: /double/,
  boolean: /int$/,
  instant: /datetime/,
  day: /^date$/,
};

/** Adds the columns that a job has gained and that have a default. Refuses a table that differs in any other way. */
export async function fitColumns(query: Query, table: Table): Promise<void> {
  const stored = await query(
    "SELECT column_name AS name, data_type AS type, numeric_scale AS places, column_key = 'PRI' AS is_key, " +
      "is_nullable = 'NO' AND column_default IS NULL AND extra = '' AS is_required " +
      'FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = ?',
    [table.name],
  );
  const missing = Object.keys(columnsOf(table)).filter((name) => !stored.some((column) => column.name === name));
  const difference = [
    ...missing.map((name) => (table.defaults?.[name] === undefined ? `it has no column ${name}` : undefined)),
    ...stored.map((column) => differenceOf(table, column)),
  ].find(Boolean);
  if (difference)
    throw new OperationError(
      `The table ${table.name} in MySQL does not fit its job: ${difference}. Undo the change to the job, give its ` +
        'table a new name, or drop the table so that it is made and filled again.',
    );
  if (missing.length === 0) return;
  const additions = missing.map((name) => `ADD ${columnSql(table, name)} DEFAULT ${table.defaults?.[name] ?? 'NULL'}`);
  await query(`ALTER TABLE ${quoted(table.name)} ${additions.join(', ')}`);
}

function differenceOf(table: Table, column: SqlRow): string | undefined {
  const name = String(column.name);
  const type = columnsOf(table)[name];
  if (Boolean(column.is_key) !== Object.hasOwn(table.key, name))
    return `they disagree on whether ${name} is in the key`;
  if (!type) return column.is_required ? `the job has no value for its column ${name}` : undefined;
  if (!FITTING_TYPES[type].test(String(column.type))) return `its column ${name} is ${column.type}, not ${type}`;
  const isTooCoarse = type === 'decimal' && Number(column.places) < decimalsOf(table, name);
  return isTooCoarse ? `its column ${name} has only ${column.places} decimal places` : undefined;
}

/** The CQL of the declared tables. */
import { type ColumnType, columnsOf, type Table } from '../../streams/table.ts';

export const OUR_COMMENT = 'taxiway version 1';

/** In every row: the filling of the table that wrote it. */
export const EPOCH = 'taxiway_epoch';

const CQL_TYPES: Readonly<Record<ColumnType, string>> = {
  text: 'text',
  integer: 'bigint',
  decimal: 'decimal',
  double: 'double',
  boolean: 'boolean',
  instant: 'timestamp',
  day: 'date',
};

export interface Definition {
  readonly name: string;
  /** Each column's CQL type. */
  readonly columns: Readonly<Record<string, string>>;
  readonly partitionKey: readonly string[];
  readonly clustering: readonly string[];
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** The key columns before the first time, so that one place's rows lie together in order; else the first column. */
export function partitionKeyOf(table: Table): string[] {
  const firstTime = Object.values(table.key).findIndex((type) => type === 'day' || type === 'instant');
  return Object.keys(table.key).slice(0, Math.max(firstTime, 1));
}

export function definitionOf(table: Table): Definition {
  const partitionKey = partitionKeyOf(table);
  const columns = Object.entries(columnsOf(table)).map(([name, type]) => [name, CQL_TYPES[type]]);
  return {
    name: table.name,
    columns: { ...Object.fromEntries(columns), [EPOCH]: 'bigint' },
    partitionKey,
    clustering: Object.keys(table.key).slice(partitionKey.length),
  };
}

export function tableCql(qualifiedName: string, { columns, partitionKey, clustering }: Definition): string {
  const key = [`(${partitionKey.map(quoted).join(', ')})`, ...clustering.map(quoted)].join(', ');
  const lines = [...Object.entries(columns).map(([name, type]) => `${quoted(name)} ${type}`), `PRIMARY KEY (${key})`];
  return `CREATE TABLE IF NOT EXISTS ${qualifiedName} (\n  ${lines.join(',\n  ')}\n) WITH comment = '${OUR_COMMENT}'`;
}

/** The SQL of the declared tables and views. It runs unchanged on MySQL 8.0 and 8.4, and MariaDB 10.11. */
import {
  type ColumnType,
  columnsOf,
  decimalsOf,
  isNullable,
  type LeaderView,
  type Measure,
  type RollupView,
  type Table,
  type View,
} from '../../streams/table.ts';
import { KEY_HASH } from '../stored-table.ts';
import { quoted, sqlType } from './cells.ts';

export function versionOf(table: Pick<Table, 'migrations'>): number {
  return table.migrations.length + 1;
}

/** The version is the table's comment, so it changes in the same statement as the table. */
export function versionClause(version: number): string {
  return `COMMENT = 'taxiway version ${version}'`;
}

export function versionIn(comment: string): number | undefined {
  const digits = /^taxiway version (\d+)$/.exec(comment)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Keeps a column out of `SELECT *`, on the servers that can. */
const INVISIBLE = '/*!80023 INVISIBLE */ /*M!100303 INVISIBLE */';

export function columnSql(table: Table, name: string): string {
  if (name === KEY_HASH) return `${name} CHAR(32) NOT NULL DEFAULT '' ${INVISIBLE}`;
  const type = sqlType(columnsOf(table)[name] as ColumnType, Object.hasOwn(table.key, name), decimalsOf(table, name));
  return `${quoted(name)} ${type} ${isNullable(table, name) ? 'NULL' : 'NOT NULL'}`;
}

export function columnsSql(table: Table, separator = ', '): string {
  const columns = Object.keys(columnsOf(table)).map((name) => columnSql(table, name));
  return [...columns, `PRIMARY KEY (${Object.keys(table.key).map(quoted).join(', ')})`].join(separator);
}

/** Keys that differ in case, accent or trailing space must stay apart. The two servers name that collation differently. */
export const COLLATIONS = { mysql: 'utf8mb4_0900_bin', mariadb: 'utf8mb4_nopad_bin' } as const;

export function tableSql(name: string, columns: string, collation: string, version: number): string {
  return `CREATE TABLE ${quoted(name)} (${columns}) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE ${collation} ${versionClause(version)}`;
}

export function viewSql(view: View): string {
  const select = view.kind === 'rollup' ? rollupSql(view) : leaderSql(view);
  return `CREATE OR REPLACE SQL SECURITY INVOKER VIEW ${quoted(view.name)} AS ${select}`;
}

function rollupSql(view: RollupView): string {
  const { source, groups, aboveZero } = view;
  const keys = Object.entries(groups).map(([name, by]) => ({
    name,
    sql: 'column' in by ? quoted(by.column) : `DATE_FORMAT(${quoted(by.monthOf)}, '%Y-%m')`,
  }));
  const values = Object.keys(view.values).map((name) => ({ name, sql: measureSql(view, name) }));
  const columns = [...keys, ...values].map(({ name, sql }) => `${sql} AS ${quoted(name)}`);
  const positive = values.find(({ name }) => name === aboveZero);
  const having = positive ? ` HAVING ${positive.sql} > 0` : '';
  return `SELECT ${columns.join(', ')} FROM ${quoted(source.name)} GROUP BY ${keys.map(({ sql }) => sql).join(', ')}${having}`;
}

function measureSql(view: RollupView, name: string): string {
  const extreme = view.extremes?.[name];
  if (extreme) return `${extreme.kind.toUpperCase()}(${quoted(extreme.of)})`;
  const how = view.measures[name] as Measure;
  if (how === 'count') return 'COUNT(*)';
  const sum = `SUM(${how.sum.map(quoted).join(' + ')})`;
  if (how.per === undefined) return view.values[name] === 'decimal' ? sum : `CAST(${sum} AS SIGNED)`;
  // A plain division keeps four decimals, and rounding twice can be off by 0.01.
  return `ROUND(CAST(${sum}${how.isPercent ? ' * 100' : ''} AS DECIMAL(40, 12)) / NULLIF(SUM(${quoted(how.per)}), 0), 2)`;
}

function leaderSql(view: LeaderView): string {
  const columns = Object.keys(columnsOf(view)).map(quoted).join(', ');
  const key = Object.keys(view.key).map(quoted).join(', ');
  const place = `ROW_NUMBER() OVER (PARTITION BY ${key} ORDER BY ${quoted(view.highest)} DESC, ${quoted(view.lowest)})`;
  return `SELECT ${columns} FROM (SELECT ${columns}, ${place} AS place FROM ${quoted(view.source.name)}) AS ranked WHERE place = 1`;
}

/** Runs a statement that a user wrote, with no time limit, and hands over its rows as they come. */
import mysql, { type FieldPacket, type ResultSetHeader } from 'mysql2';
import type { MysqlSettings } from '../../service/connections.ts';
import { OperationError, UsageError } from '../../service/errors.ts';
import type { Cell, ColumnType } from '../../streams/table.ts';
import { poolOptions } from './database.ts';

export type AnswerCell = Cell | null;

export interface AnswerVisitor {
  /** Called before the first row, and not at all for a statement that gives none. */
  begin(columns: readonly (readonly [name: string, type: ColumnType])[]): void;
  rows(rows: AnswerCell[][]): Promise<void>;
}

const ROWS_AT_ONCE = 1000;
/** The classes of SQLSTATE that are mistakes in a statement: in its values, its syntax or its names. */
const MISTAKES = /^(2[123]|42)/;

const { Types } = mysql;
const INTEGERS = [Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.LONGLONG, Types.YEAR];
const FRACTIONS = [Types.DECIMAL, Types.NEWDECIMAL, Types.FLOAT, Types.DOUBLE];
const INSTANTS = [Types.DATETIME, Types.TIMESTAMP];

/** Returns the number of rows that it changed, or undefined if it gave rows instead. */
export async function runUserQuery(
  settings: MysqlSettings,
  sql: string,
  visitor: AnswerVisitor,
): Promise<number | undefined> {
  const connection = mysql.createConnection({ ...poolOptions(settings), jsonStrings: true });
  try {
    // So that NOW() and the like are in the zone of the tables.
    await connection.promise().query("SET time_zone = '+00:00', autocommit = 1");
    const answer = connection.query({ sql, rowsAsArray: true }).stream();
    connection.on('error', (error) => answer.destroy(error));
    let types: (number | undefined)[] | undefined;
    answer.on('fields', (fields?: FieldPacket[]) => {
      if (!fields || types) return;
      types = fields.map(({ columnType }) => columnType);
      visitor.begin(fields.map(({ name, columnType }) => [name, typeOf(columnType)]));
    });
    let changed = 0;
    const rows: AnswerCell[][] = [];
    for await (const item of answer) {
      if (Array.isArray(item)) rows.push(item.map((value, index) => cellOf(value, types?.[index])));
      else changed += (item as ResultSetHeader).affectedRows;
      if (rows.length === ROWS_AT_ONCE) await visitor.rows(rows.splice(0));
    }
    await visitor.rows(rows);
    return types ? undefined : changed;
  } catch (error) {
    const { message, sqlState, fatal } = error as Error & { sqlState?: string; fatal?: boolean };
    if (MISTAKES.test(sqlState ?? '')) throw new UsageError(`MySQL refuses the query: ${message}`);
    throw sqlState || fatal ? new OperationError(`MySQL at ${settings.host}:${settings.port}: ${message}`) : error;
  } finally {
    connection.destroy();
  }
}

/** Fractions count as integers, which are printed with the digits that they have. */
function typeOf(type = -1): ColumnType {
  return INTEGERS.includes(type) || FRACTIONS.includes(type) ? 'integer' : 'text';
}

function cellOf(value: unknown, type = -1): AnswerCell {
  if (Buffer.isBuffer(value)) return `0x${value.toString('hex')}`;
  if (typeof value === 'string' && INSTANTS.includes(type)) return `${value.replace(' ', 'T').replace(/\.0+$/, '')}Z`;
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as AnswerCell);
}

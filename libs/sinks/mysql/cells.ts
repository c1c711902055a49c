/** How each type of column is stored. */
import { exactNumber } from '../../streams/exact-number.ts';
import { type Cell, type ColumnType, MAX_KEY_TEXT } from '../../streams/table.ts';
import { DAY_MS, formatDay } from '../../streams/time.ts';

const FIRST_INSTANT = Date.UTC(1000, 0, 1);
const LAST_INSTANT = Date.UTC(9999, 11, 31);
const WHOLE_DIGITS = 18;
const MAX_DECIMAL = 1e17;

const SQL_TYPES: Readonly<Record<Exclude<ColumnType, 'decimal'>, string>> = {
  text: 'MEDIUMTEXT',
  integer: 'BIGINT',
  double: 'DOUBLE',
  boolean: 'BOOLEAN',
  instant: 'DATETIME(3)',
  day: 'DATE',
};

export function quoted(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function sqlType(type: ColumnType, isKey: boolean, places: number): string {
  if (type === 'decimal') return `DECIMAL(${WHOLE_DIGITS + places}, ${places})`;
  return type === 'text' && isKey ? `VARCHAR(${MAX_KEY_TEXT})` : SQL_TYPES[type];
}

export function fits(cell: Cell, type: ColumnType, isKey: boolean): boolean {
  if (cell === null) return true;
  if (type === 'text') return !isKey || (cell as string).length <= MAX_KEY_TEXT;
  if (type === 'decimal') return Math.abs(cell as number) <= MAX_DECIMAL;
  if (type === 'double') return Number.isFinite(cell);
  if (type !== 'instant' && type !== 'day') return true;
  const instant = (cell as number) * (type === 'day' ? DAY_MS : 1);
  return instant >= FIRST_INSTANT && instant <= LAST_INSTANT;
}

export function toSql(cell: Cell, type: ColumnType): Cell {
  if (cell === null) return cell;
  if (type === 'instant') return new Date(cell as number).toISOString().slice(0, -1).replace('T', ' ');
  return type === 'day' ? formatDay(cell as number) : cell;
}

/** A number that a double would round, as a view's sum may be, is kept as its digits. */
export function fromSql(value: unknown, type: ColumnType): Cell {
  if (value === null) return value as unknown as Cell;
  switch (type) {
    case 'text':
      return String(value);
    case 'boolean':
      return Number(value) !== 0;
    case 'instant':
      return Date.parse(`${String(value).replace(' ', 'T')}Z`);
    case 'day':
      return Date.parse(String(value)) / DAY_MS;
    default:
      return typeof value === 'string' ? exactNumber(value) : Number(value);
  }
}

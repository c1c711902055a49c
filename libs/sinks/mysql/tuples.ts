/** Rows as SQL. The driver's own formatting of a nested list costs several times as much as all else in the sink. */
import { escape as escaped } from 'mysql2/promise';
import { compile } from '../../avro/compile.ts';
import { type Cell, columnsOf, type Row, type Table } from '../../streams/table.ts';
import { DAY_MS, formatDay, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../streams/time.ts';

const NEEDS_NO_ESCAPE = /^[\w ,./:-]*$/;
const SIXTY = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
const MAX_REMEMBERED_DAYS = 1000;

const dayTexts = new Map<number, string>();
const writers = new WeakMap<Table, (row: Row) => string>();

/** The function gives the row's cells in the order of `columnsOf`, in brackets. */
export function tupleWriterOf(table: Table): (row: Row) => string {
  let writer = writers.get(table);
  if (!writer) {
    const cells = Object.entries(columnsOf(table)).map(
      ([name, type]) => `${type === 'instant' || type === 'day' ? type : 'plain'}(row[${JSON.stringify(name)}])`,
    );
    writer = compile<(row: Row) => string>(
      { instant, day, plain },
      `return (row) => '(' + ${cells.join(" + ',' + ")} + ')';`,
    );
    writers.set(table, writer);
  }
  return writer;
}

function plain(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  return typeof cell === 'string' && NEEDS_NO_ESCAPE.test(cell) ? `'${cell}'` : escaped(cell);
}

function day(cell: number | null): string {
  return cell === null ? 'NULL' : `'${dayText(cell)}'`;
}

function instant(cell: number | null): string {
  if (cell === null) return 'NULL';
  const days = Math.floor(cell / DAY_MS);
  const ms = (cell - days * DAY_MS) | 0;
  const clock = `${SIXTY[Math.floor(ms / HOUR_MS)]}:${SIXTY[Math.floor(ms / MINUTE_MS) % 60]}:${SIXTY[Math.floor(ms / SECOND_MS) % 60]}`;
  const fraction = ms % SECOND_MS === 0 ? '' : `.${String(ms % SECOND_MS).padStart(3, '0')}`;
  return `'${dayText(days)} ${clock}${fraction}'`;
}

function dayText(days: number): string {
  let text = dayTexts.get(days);
  if (text === undefined) {
    if (dayTexts.size === MAX_REMEMBERED_DAYS) dayTexts.clear();
    text = formatDay(days);
    dayTexts.set(days, text);
  }
  return text;
}

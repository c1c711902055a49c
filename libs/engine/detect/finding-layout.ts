import { compile } from '../../avro/compile.ts';
import { columnsOf, type Row, type Table } from '../../streams/table.ts';
import { Fingerprint } from '../shuffle/fingerprint.ts';

/** How the findings of one table are named, dated and compared. */
export interface Layout {
  readonly table: Table;
  /** Its key columns but `feed`, and how many of them come before that. */
  readonly keys: string[];
  readonly head: number;
  readonly time: string | undefined;
  /** Of the row's values. State holds these, so it must never change. */
  hashOf(row: Row): string;
  withFeed(row: Row, feed: string): Row;
}

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const fingerprint = new Fingerprint();
const layouts = new WeakMap<Table, Layout>();

/** The column that dates a table's findings, if it has one. */
export function timeColumnOf(table: Table): string | undefined {
  return Object.keys(table.key).find((name) => table.key[name] === 'instant');
}

export function layoutOf(table: Table): Layout {
  const layout = layouts.get(table) ?? createLayout(table);
  layouts.set(table, layout);
  return layout;
}

function createLayout(table: Table): Layout {
  const cell = (name: string): string => `row[${JSON.stringify(name)}]`;
  const hashes = Object.keys(table.values).map((name) => `fingerprint.text(String(${cell(name)}));`);
  const members = Object.keys(columnsOf(table)).map((name) =>
    name === 'feed' ? name : `${JSON.stringify(name)}: ${cell(name)}`,
  );
  return {
    table,
    keys: Object.keys(table.key).filter((key) => key !== 'feed'),
    head: Object.keys(table.key).indexOf('feed'),
    time: timeColumnOf(table),
    hashOf: compile(
      { fingerprint, base36 },
      `return (row) => { ${hashes.join('\n')} return base36(fingerprint.take()); };`,
    ),
    withFeed: compile({}, `return (row, feed) => ({ ${members.join()} });`),
  };
}

/** As `toString(36)` of a whole number that is not negative, which takes microseconds. */
export function base36(number: number): string {
  let text = '';
  let rest = number;
  do {
    const higher = Math.floor(rest / DIGITS.length);
    text = DIGITS[rest - higher * DIGITS.length] + text;
    rest = higher;
  } while (rest > 0);
  return text;
}

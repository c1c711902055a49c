import { once } from 'node:events';
import { type Cell, type Columns, type ColumnType, MAX_DECIMALS } from '../../../libs/streams/table.ts';
import { formatDay, formatInstant } from '../../../libs/streams/time.ts';
import { printable } from './printable.ts';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

/** A cell that is null or missing is printed empty. */
export type PrintedRow = Readonly<Record<string, Cell | null | undefined>>;

const MAX_TABLE_WIDTH = 120;
const ROWS_PER_WRITE = 1000;
/** A spreadsheet would run such a cell as a formula. */
const FORMULA = /^\s*[=+\-@]/;

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Prints rows to stdout as they come. A table takes its widths from the first of them. */
export class Printer {
  readonly #format: Format | 'json-lines';
  readonly #columns: [string, ColumnType][];
  #widths: number[] | undefined;
  #count = 0;

  constructor(format: Format | 'json-lines', columns: Columns | [string, ColumnType][]) {
    this.#format = format;
    this.#columns = Array.isArray(columns) ? columns : Object.entries(columns);
  }

  get count(): number {
    return this.#count;
  }

  async print(rows: readonly PrintedRow[]): Promise<void> {
    if (rows.length === 0) return;
    let text = this.#widths ? '' : this.#begin(rows);
    for (const row of rows) {
      text += this.#line(row);
      if (++this.#count % ROWS_PER_WRITE !== 0) continue;
      await write(text);
      text = '';
    }
    await write(text);
  }

  async end(): Promise<void> {
    if (!this.#widths) await write(this.#begin([]));
    if (this.#format === 'json') await write(this.#count === 0 ? ']\n' : '\n]\n');
  }

  #begin(rows: readonly PrintedRow[]): string {
    const names = this.#columns.map(([name]) => name);
    const sample = this.#format === 'table' ? rows : [];
    const widths = this.#columns.map(([name, type]) =>
      sample.reduce((width, row) => Math.max(width, tableText(row[name], type).length), name.length),
    );
    this.#widths = widths;
    if (this.#format === 'table')
      return (
        this.#aligned(names.map((name) => printable(name))) + this.#aligned(widths.map((width) => '-'.repeat(width)))
      );
    return { csv: `${names.map((name) => csvText(name, 'text')).join(',')}\n`, json: '[', 'json-lines': '' }[
      this.#format
    ];
  }

  #line(row: PrintedRow): string {
    if (this.#format === 'table') return this.#aligned(this.#columns.map(([name, type]) => tableText(row[name], type)));
    if (this.#format === 'csv') return `${this.#columns.map(([name, type]) => csvText(row[name], type)).join(',')}\n`;
    const object = Object.fromEntries(this.#columns.map(([name, type]) => [name, plainValue(row[name], type)]));
    const json = printable(JSON.stringify(object));
    return this.#format === 'json' ? `${this.#count === 0 ? '' : ','}\n${json}` : `${json}\n`;
  }

  #aligned(cells: readonly string[]): string {
    const padded = cells.map((cell, index) => {
      const width = this.#widths?.[index] ?? 0;
      const type = this.#columns[index]?.[1];
      return type === 'integer' || type === 'decimal' ? cell.padStart(width) : cell.padEnd(width);
    });
    return `${padded.join('  ').trimEnd()}\n`;
  }
}

export async function printRows(format: Format, columns: Columns, rows: readonly PrintedRow[]): Promise<void> {
  const printer = new Printer(format, columns);
  await printer.print(rows);
  await printer.end();
}

export function plainValue(cell: PrintedRow[string], type: ColumnType): PrintedRow[string] {
  if (typeof cell !== 'number') return cell;
  return type === 'instant' ? formatInstant(cell) : type === 'day' ? formatDay(cell) : cell;
}

function textOf(cell: PrintedRow[string], type: ColumnType): string {
  // Two places, and more where the number has them.
  if (typeof cell === 'number' && type === 'decimal') return cell.toFixed(Math.max(2, placesOf(cell)));
  return String(plainValue(cell, type) ?? '');
}

function placesOf(number: number): number {
  let places = 0;
  while (places < MAX_DECIMALS && Number(number.toFixed(places)) !== number) places++;
  return places;
}

function tableText(cell: PrintedRow[string], type: ColumnType): string {
  const text = printable(textOf(cell, type).slice(0, MAX_TABLE_WIDTH + 1));
  return text.length > MAX_TABLE_WIDTH ? `${text.slice(0, MAX_TABLE_WIDTH - 1)}…` : text;
}

function csvText(cell: PrintedRow[string], type: ColumnType): string {
  if (type !== 'text') return textOf(cell, type);
  const text = printable(textOf(cell, type), { keepLines: true });
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Rows as CSV and as JSON. It imports nothing of Node's, so a browser can use it too. */
import { MAX_DECIMALS } from '../../streams/table.ts';
import { formatDay, formatInstant } from '../../streams/time.ts';
import { type Cells, isNumeric, type OutputCell, type OutputColumns, type OutputType, placesIn } from './columns.ts';
import { printable } from './printable.ts';

/** A spreadsheet would run such a cell as a formula. */
const FORMULA = /^\s*[=+\-@]/;
const DIGITS = /^-?\d+(\.\d+)?$/;

/** With days and times as text. */
export function plainValue(cell: OutputCell, type: OutputType): OutputCell {
  if (typeof cell !== 'number') return cell;
  if (type === 'local-time') return formatInstant(cell).slice(0, -1);
  return type === 'instant' ? formatInstant(cell) : type === 'day' ? formatDay(cell) : cell;
}

/** Empty for null. */
export function textOf(cell: OutputCell, type: OutputType): string {
  if (typeof cell !== 'number' || !type.startsWith('decimal')) return String(plainValue(cell, type) ?? '');
  // Two places unless it has fewer, and more where the number has them.
  let places = Math.min(placesIn(type) ?? 2, 2);
  while (places < (placesIn(type) ?? MAX_DECIMALS) && Number(cell.toFixed(places)) !== cell) places++;
  return cell.toFixed(places);
}

export function csvHeader(columns: OutputColumns): string {
  return `${columns.map(([name]) => csvText(name, 'text')).join(',')}\n`;
}

export function csvLine(columns: OutputColumns, cells: Cells): string {
  return `${columns.map(([, type], index) => csvText(cells[index], type)).join(',')}\n`;
}

function csvText(cell: OutputCell, type: OutputType): string {
  if (typeof cell !== 'string' || isDigits(cell, type)) return textOf(cell, type);
  const text = printable(cell, { keepLines: true });
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One object, with no line break. A cell that is undefined is left out. */
export function jsonLine(columns: OutputColumns, cells: Cells): string {
  let members = '';
  for (const [index, [name, type]] of columns.entries()) {
    const cell = cells[index];
    if (cell !== undefined) members += `,${JSON.stringify(name)}:${jsonText(cell, type)}`;
  }
  return printable(`{${members.slice(1)}}`);
}

function jsonText(cell: OutputCell, type: OutputType): string {
  if (typeof cell === 'string' && (type === 'json' || isDigits(cell, type))) return cell;
  // JSON has no such numbers, and would make them null.
  if (typeof cell === 'number' && !Number.isFinite(cell)) return `"${cell}"`;
  return JSON.stringify(plainValue(cell, type));
}

function isDigits(cell: string, type: OutputType): boolean {
  return isNumeric(type) && DIGITS.test(cell);
}

/** Gives a whole document in pieces. */
export interface TextWriter {
  page(rows: readonly Cells[]): string;
  end(): string;
}

export function textWriter(format: 'csv' | 'json' | 'json-lines', columns: OutputColumns): TextWriter {
  let count = 0;
  const line = (cells: Cells): string => {
    const isFirst = count++ === 0;
    if (format === 'csv') return (isFirst ? csvHeader(columns) : '') + csvLine(columns, cells);
    return format === 'json' ? `${isFirst ? '[' : ','}\n${jsonLine(columns, cells)}` : `${jsonLine(columns, cells)}\n`;
  };
  return {
    page: (rows) => rows.map(line).join(''),
    end() {
      if (format === 'json') return count === 0 ? '[]\n' : '\n]\n';
      return format === 'csv' && count === 0 ? csvHeader(columns) : '';
    },
  };
}

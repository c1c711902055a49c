import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import { UsageError } from '../../service/errors.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type OutputCell, type OutputType, placesIn, type Rows } from './columns.ts';
import { printable } from './printable.ts';
import { textOf } from './text.ts';

/** Excel's own limits. One row is the header. */
const MAX_ROWS = 1_048_575;
const MAX_TEXT = 32_767;
const MAX_NUMBER = 1e15;
/** Excel takes 1900 for a leap year, so it would show earlier days wrong. */
const FIRST_DATE_MS = Date.UTC(1900, 2, 1);
/** The workbook is put together in memory. */
const MAX_CELLS = 3_000_000;
const OTHER_FORMATS = 'Ask for less, or write .csv or .parquet.';
const WIDTHS: Partial<Record<OutputType, number>> = { day: 11, instant: 19, 'local-time': 19 };

export async function saveWorkbook(path: string, { columns, pages }: Rows): Promise<void> {
  const maxRows = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / columns.length));
  const sheet: SheetCell[][] = [
    columns.map(([name]) => ({ value: sheetText(name), type: String, fontWeight: 'bold' })),
  ];
  for await (const page of pages) {
    if (sheet.length - 1 + page.length > maxRows) {
      const most = maxRows.toLocaleString('en-US');
      throw new UsageError(`A workbook of these columns takes ${most} rows, and there are more. ${OTHER_FORMATS}`);
    }
    for (const cells of page) sheet.push(columns.map(([, type], index) => sheetCell(cells[index], type)));
  }
  const widths = columns.map(([name, type]) => ({ width: Math.min(Math.max(name.length, WIDTHS[type] ?? 8), 60) + 2 }));
  await writeExcelFile(sheet, { columns: widths, stickyRowsCount: 1 }).toFile(path);
}

/** What Excel would round or misread is written as text. */
function sheetCell(cell: OutputCell, type: OutputType): SheetCell {
  if (cell === null || cell === undefined || typeof cell === 'boolean') return cell;
  if (type === 'day' || type === 'instant' || type === 'local-time') {
    const value = new Date(type === 'day' && typeof cell === 'number' ? cell * DAY_MS : cell);
    const format = type === 'day' ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    return value.getTime() >= FIRST_DATE_MS ? { value, type: Date, format } : textOf(cell, type);
  }
  if (typeof cell === 'string') return { value: sheetText(cell), type: String };
  if (type === 'double' ? !Number.isFinite(cell) : Math.abs(cell) >= MAX_NUMBER) return textOf(cell, type);
  const places = placesIn(type);
  return places ? { value: cell, type: Number, format: `0.${'0'.repeat(places)}` } : cell;
}

function sheetText(text: string): string {
  const shown = printable(text, { keepLines: true });
  if (shown.length > MAX_TEXT)
    throw new UsageError(`A text has ${shown.length} characters, and Excel takes ${MAX_TEXT}. ${OTHER_FORMATS}`);
  // Excel reads _x0041_ as A.
  return shown.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

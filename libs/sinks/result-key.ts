import { type Cell, type ColumnType, isNullable, type Row, type Table } from '../streams/table.ts';

/** The key columns that a record's key names; undefined if it is no JSON array of them. */
export function parseKey(table: Table, text: string | undefined): Row | undefined {
  const columns = Object.entries(table.key);
  const cells = parseJson(text ?? '');
  if (!Array.isArray(cells) || cells.length !== columns.length) return undefined;
  if (
    !columns.every(([name, type], index) =>
      cells[index] === null ? isNullable(table, name) : isOfType(cells[index], type),
    )
  )
    return undefined;
  return Object.fromEntries(columns.map(([name], index) => [name, cells[index] as Cell]));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isOfType(cell: unknown, type: ColumnType): boolean {
  if (type === 'text') return typeof cell === 'string';
  if (type === 'boolean') return typeof cell === 'boolean';
  return type === 'decimal' || type === 'double' ? Number.isFinite(cell) : Number.isSafeInteger(cell);
}

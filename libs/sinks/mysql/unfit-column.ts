import type { Cell, Row, Table } from '../../streams/table.ts';
import { fits } from './cells.ts';

/**
 * An oversized statement fails as a broken pipe, which would look like a passing fault for ever. At three bytes a
 * character, escaped or not, this fits a `max_allowed_packet` of 4 MB.
 */
const MAX_STATEMENT_CHARACTERS = 1_100_000;

/** The column whose value the table cannot hold. Our own jobs write none such, but anyone can write to a topic. */
export function unfitColumn(table: Table, row: Row): string | undefined {
  for (const name in table.key) if (!fits(row[name] as Cell, table.key[name] ?? 'text', true)) return name;
  let characters = 0;
  for (const name in table.values) {
    const cell = row[name] as Cell;
    characters += charactersOf(cell);
    if (characters > MAX_STATEMENT_CHARACTERS || !fits(cell, table.values[name] ?? 'text', false)) return name;
  }
  return undefined;
}

function charactersOf(cell: Cell): number {
  return typeof cell === 'string' ? cell.length + 4 : 20;
}

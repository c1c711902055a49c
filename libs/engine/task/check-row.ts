import { JobFault } from '../../streams/rejection.ts';
import {
  type Columns,
  expectationOf,
  fitsType,
  isNullable,
  MAX_KEY_TEXT,
  type Row,
  type Table,
} from '../../streams/table.ts';

/** A row must fit a message. */
const MAX_TEXT = 200_000;

/** The check throws `JobFault` for a row that could not be written, which would otherwise stop its task for ever. */
export function rowCheckOf(job: string, table: Table, columns: Columns): (row: Row) => void {
  const rules = Object.entries(columns).map(([name, type]) => ({
    name,
    mayBeNull: isNullable(table, name),
    type,
    maxText: Object.hasOwn(table.key, name) ? MAX_KEY_TEXT : MAX_TEXT,
  }));
  return (row) => {
    for (const { name, mayBeNull, type, maxText } of rules) {
      const cell: unknown = row[name];
      if (fitsType(cell, type, maxText) || (mayBeNull && cell === null)) continue;
      const expected = expectationOf(type, maxText);
      const shown = `${typeof cell} ${String(cell).slice(0, 100)}`;
      throw new JobFault('bad-value', `the job ${job} needs ${expected} for ${table.name}.${name}, and got ${shown}`);
    }
  };
}

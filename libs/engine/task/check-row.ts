import { Rejection } from '../../streams/rejection.ts';
import { type Columns, type ColumnType, isNullable, MAX_KEY_TEXT, type Row, type Table } from '../../streams/table.ts';
import { DAY_MS } from '../../streams/time.ts';

const FIRST_INSTANT = Date.UTC(1000, 0, 1);
const LAST_INSTANT = Date.UTC(9999, 11, 31);
/** A row must fit a message. */
const MAX_TEXT = 200_000;

interface Rule {
  readonly expected: string;
  fits(cell: unknown): boolean;
}

const isInstant = (cell: unknown): boolean =>
  Number.isInteger(cell) && (cell as number) >= FIRST_INSTANT && (cell as number) <= LAST_INSTANT;

const textRule = (max: number): Rule => ({
  expected: `text of at most ${max} characters`,
  fits: (cell) => typeof cell === 'string' && cell.length <= max,
});

const RULES: Readonly<Record<ColumnType, Rule>> = {
  text: textRule(MAX_TEXT),
  integer: { expected: 'a whole number', fits: Number.isSafeInteger },
  decimal: { expected: 'a number', fits: Number.isFinite },
  boolean: { expected: 'true or false', fits: (cell) => typeof cell === 'boolean' },
  instant: { expected: 'whole milliseconds since 1970', fits: isInstant },
  day: {
    expected: 'whole days since 1970',
    fits: (cell) => Number.isInteger(cell) && isInstant(Number(cell) * DAY_MS),
  },
};

/** The check throws `Rejection` for a row that could not be written, which would otherwise stop its task for ever. */
export function rowCheckOf(job: string, table: Table, columns: Columns): (row: Row) => void {
  const rules = Object.entries(columns).map(([name, type]) => ({
    name,
    mayBeNull: isNullable(table, name),
    ...(type === 'text' && name in table.key ? textRule(MAX_KEY_TEXT) : RULES[type]),
  }));
  return (row) => {
    for (const { name, mayBeNull, expected, fits } of rules) {
      const cell: unknown = row[name];
      if (fits(cell) || (mayBeNull && cell === null)) continue;
      const shown = `${typeof cell} ${String(cell).slice(0, 100)}`;
      throw new Rejection('bad-value', `the job ${job} needs ${expected} for ${table.name}.${name}, and got ${shown}`);
    }
  };
}

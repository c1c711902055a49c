import type { Cells, Column } from '../pipelines/input/cells.ts';
import { detail } from '../pipelines/input/details.ts';
import { nameKey } from '../pipelines/input/format.ts';
import type { Remarks } from '../pipelines/input/remarks.ts';
import { optionalText, quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import { nearestNames } from './nearest-names.ts';

/** Each may have 1,000 characters, and an event must fit in a Kafka message. */
const MAX_KEPT = 100;

/** What `--keep-column` says: the other columns that go into each event's `extra`. */
export class KeptColumns {
  /** As they were given, which is how `extra` has them. */
  readonly names: readonly string[];
  readonly #found = new Set<string>();
  readonly #seen = new Set<string>();

  constructor(names: readonly string[] = []) {
    this.names = [...new Set(names)].sort();
    if (this.names.length > MAX_KEPT) throw new UsageError(`--keep-column keeps at most ${MAX_KEPT} columns.`);
  }

  /** Those of a file's columns that are to be kept, each under its given name. */
  among(columns: readonly Column[]): Column[] {
    for (const { name } of columns) this.#seen.add(name);
    return this.names.flatMap((name) => {
      const key = nameKey(name);
      const column =
        columns.find((one) => one.name === name) ?? columns.find((one) => key !== '' && nameKey(one.name) === key);
      if (column) this.#found.add(name);
      return column ? [{ index: column.index, name }] : [];
    });
  }

  checkAllFound(): void {
    const lacking = this.names.find((name) => !this.#found.has(name));
    if (lacking === undefined) return;
    const nearest = nearestNames([lacking], [...this.#seen]).map(quote);
    const hint = nearest.length > 0 ? ` The nearest are ${nearest.join(', ')}.` : '';
    throw new UsageError(`--keep-column ${quote(lacking)}: no file's header has such a column.${hint}`);
  }
}

/** Null if the row has a value in none of them. */
export function extraIn(row: Cells, kept: readonly Column[], remarks?: Remarks): Record<string, string> | null {
  let extra: Record<string, string> | null = null;
  for (const column of kept) {
    const text = detail(row, column, optionalText, remarks);
    if (text === null) continue;
    extra ??= {};
    extra[column.name] = text;
  }
  return extra;
}

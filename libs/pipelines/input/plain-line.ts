import { Rejection } from '../../streams/rejection.ts';
import type { Cells } from './cells.ts';
import { CsvRow } from './csv-row.ts';
import { type Layout, layoutPositions, nameKey, type Positions } from './format.ts';

/** Splits messages that are single comma-separated lines of one layout. */
export class PlainLines<Role extends string> {
  readonly at: Positions<Role>;
  readonly #widths: readonly number[];
  readonly #headerIndex: number;
  readonly #headerKeys: readonly string[];
  readonly #row = new CsvRow(',');

  /** A header is known by the name of `headerRole` standing where its value would. */
  constructor(columns: Readonly<Record<Role, readonly string[]>>, layout: Layout<Role>, headerRole: NoInfer<Role>) {
    this.at = layoutPositions(columns, layout);
    this.#widths = layout.widths;
    this.#headerIndex = this.at[headerRole].index;
    this.#headerKeys = columns[headerRole].map(nameKey);
  }

  /** Undefined for a header. The cells are good until the next call. */
  split(line: string): Cells | undefined {
    const row = this.#row;
    const bytes = Buffer.from(line.trim());
    if (bytes.length === 0) throw new Rejection('empty-message', 'the line is empty');
    if (row.scan(bytes, 0, true) < bytes.length) throw new Rejection('malformed-row', 'more than one line');
    if (row.hasStrayQuote) throw strayQuote();
    if (!this.#widths.includes(row.count)) throw wrongWidth(row.count, this.#widths.join(' or '));
    const marker = row.text(this.#headerIndex);
    return marker.length > 1 && this.#headerKeys.includes(nameKey(marker)) ? undefined : row;
  }
}

export function strayQuote(): Rejection {
  return new Rejection('malformed-row', 'a quoted field is not closed where it ends');
}

export function wrongWidth(count: number, expected: number | string): Rejection {
  return new Rejection('malformed-row', `${count} ${count === 1 ? 'field' : 'fields'} instead of ${expected}`);
}

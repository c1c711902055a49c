import type { Cells, Column } from './cells.ts';
import { quote } from './values.ts';

/** Makes a sentence of a count, which is given as `3 rows`. One kind of remark is always the same function. */
export type Remark = (rows: string) => string;

/** Counts what is worth a warning in a file, and costs no row. */
export class Remarks {
  /** Of the row in hand. */
  oddValues = 0;
  readonly #counts = new Map<Remark, { count: number; readonly first: string }>();
  readonly #byStart = new Map<string, Remark>();
  /** Of the row in hand, which may yet be rejected or parsed again. */
  readonly #pending: [remark: Remark, example: string | undefined][] = [];

  add(remark: Remark, example?: string): void {
    this.#pending.push([remark, example]);
  }

  /** Gives the null that stands in for the value. */
  oddValue(row: Cells, column: Column): null {
    this.oddValues++;
    this.#addOn(row, column, 'has an odd value, read as NULL,');
    return null;
  }

  stoodIn(row: Cells, bad: Column): void {
    this.#addOn(row, bad, 'is unusable, and other columns say the same,');
  }

  beginRow(): void {
    this.oddValues = 0;
    if (this.#pending.length > 0) this.#pending.length = 0;
  }

  /** The row in hand counts, and so do the remarks on it. */
  keepRow(line: number): void {
    if (this.#pending.length === 0) return;
    for (const [remark, example] of this.#pending) {
      const known = this.#counts.get(remark);
      if (known) known.count++;
      else this.#counts.set(remark, { count: 1, first: example ? `${line}: ${quote(example)}` : `${line}` });
    }
  }

  lines(): string[] {
    return [...this.#counts].map(([remark, { count, first }]) => {
      const rows = `${count.toLocaleString('en-US')} ${count === 1 ? 'row' : 'rows'}`;
      return `${remark(rows)}; first at line ${first}`;
    });
  }

  #addOn(row: Cells, { name, index }: Column, what: string): void {
    const start = `${name} ${what}`;
    const remark = this.#byStart.get(start) ?? ((rows: string): string => `${start} in ${rows}`);
    this.#byStart.set(start, remark);
    this.add(remark, row.text(index));
  }
}

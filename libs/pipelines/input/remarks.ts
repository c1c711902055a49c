import type { Cells, Column } from './cells.ts';
import { quote } from './values.ts';

/** Makes a sentence of a count, which is given as `3 rows`. One kind of remark is always the same function. */
export type Remark = (rows: string) => string;

/** Counts what is worth a warning in a file, and costs no row. */
export class Remarks {
  readonly #counts = new Map<Remark, { count: number; readonly first: string }>();
  readonly #oddValues = new Map<string, Remark>();
  /** Of the row in hand, which may yet be rejected or parsed again. */
  readonly #pending: [remark: Remark, example: string | undefined][] = [];

  add(remark: Remark, example?: string): void {
    this.#pending.push([remark, example]);
  }

  /** Gives the null that stands in for the value. */
  oddValue(row: Cells, { name, index }: Column): null {
    const remark =
      this.#oddValues.get(name) ?? ((rows: string): string => `${name} has an odd value, read as NULL, in ${rows}`);
    this.#oddValues.set(name, remark);
    this.add(remark, row.text(index));
    return null;
  }

  beginRow(): void {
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
}

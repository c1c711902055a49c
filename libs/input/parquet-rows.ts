import type { ParquetColumn, ParquetFile, ParquetSlice } from './files/parquet-file.ts';
import type { Rows } from './rows.ts';

class ParquetRows implements Rows {
  readonly count: number;
  readonly hasDecimalPoints = true;
  readonly hasStrayQuote = false;
  readonly #columns: readonly ParquetColumn[];
  readonly #slice: ParquetSlice;
  #row = -1;

  constructor(columns: readonly ParquetColumn[], slice: ParquetSlice) {
    this.count = columns.length;
    this.#columns = columns;
    this.#slice = slice;
  }

  get line(): number {
    return this.#slice.firstRow + this.#row + 1;
  }

  next(): boolean {
    return ++this.#row < this.#slice.rowCount;
  }

  text(index: number): string {
    const value = this.#value(index);
    if (value === undefined || value === null) return '';
    const written = this.#columns[index]?.isTime ? new Date(this.timestamp(index)).toJSON() : undefined;
    return written?.slice(0, -1) ?? String(value).trim();
  }

  number(index: number): number {
    const value = this.#value(index);
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    return isNumber && !this.#columns[index]?.isTime ? Number(value) : Number.NaN;
  }

  timestamp(index: number): number {
    const value = this.#value(index);
    return typeof value === 'number' && this.#columns[index]?.isTime ? value : Number.NaN;
  }

  bytes(): Buffer {
    const cells = this.#columns.flatMap(({ name }, index) =>
      this.#slice.values[index] ? [[name, this.text(index)]] : [],
    );
    return Buffer.from(JSON.stringify(Object.fromEntries(cells)));
  }

  #value(index: number): unknown {
    return index < 0 ? undefined : this.#slice.values[index]?.[this.#row];
  }
}

export async function* parquetBatches(
  file: ParquetFile,
  wanted: ReadonlySet<number>,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Rows> {
  for await (const slice of file.slices(wanted)) {
    onProgress?.((slice.firstRow + slice.rowCount) / file.rowCount);
    yield new ParquetRows(file.columns, slice);
  }
}

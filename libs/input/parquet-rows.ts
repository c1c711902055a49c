import { textsOf } from '../pipelines/input/cells.ts';
import { UsageError } from '../service/errors.ts';
import { DAY_MS, EARLIEST_EVENT_MS, HOUR_MS, LATEST_EVENT_MS, MINUTE_MS } from '../streams/time.ts';
import type { ParquetColumn, ParquetFile, ParquetSlice } from './files/parquet-file.ts';
import type { Rows } from './rows.ts';

const SAMPLE_ROWS = 20;

class ParquetRows implements Rows {
  readonly count: number;
  readonly hasDecimalPoints = true;
  readonly fault = undefined;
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
    const { isTime, offset, clockUnitsPerMs } = this.#columns[index] as ParquetColumn;
    if (clockUnitsPerMs) return clockText(Number(value) / clockUnitsPerMs);
    // With its offset, such a time is judged as one in a CSV file is.
    const wallTime = offset ? Number(value) + offsetMsOf(offset) : this.timestamp(index);
    const written = isTime ? new Date(wallTime).toJSON() : undefined;
    return written ? written.slice(0, -1) + (offset ?? '') : String(value).trim();
  }

  number(index: number): number {
    const value = this.#value(index);
    if (typeof value !== 'number' && typeof value !== 'bigint') return Number.NaN;
    const { isTime, clockUnitsPerMs } = this.#columns[index] as ParquetColumn;
    return isTime || clockUnitsPerMs ? Number.NaN : Number(value);
  }

  timestamp(index: number): number {
    const value = this.#value(index);
    if (typeof value !== 'number') return Number.NaN;
    const { isTime, zone, offset } = this.#columns[index] as ParquetColumn;
    if (!isTime || offset) return Number.NaN;
    return zone && value >= EARLIEST_EVENT_MS && value < LATEST_EVENT_MS ? zone.wallTime(value) : value;
  }

  instant(index: number): number {
    const value = this.#value(index);
    return typeof value === 'number' && this.#columns[index]?.zone ? value : Number.NaN;
  }

  isInUtc(index: number): boolean {
    return this.#columns[index]?.isInUtc ?? false;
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

function clockText(sinceMidnightMs: number): string {
  if (sinceMidnightMs === DAY_MS) return '24:00';
  const isClock = sinceMidnightMs >= 0 && sinceMidnightMs < DAY_MS;
  return isClock ? new Date(sinceMidnightMs).toISOString().slice(11, 19) : `${sinceMidnightMs} ms`;
}

function offsetMsOf(offset: string): number {
  const sizeMs = Number(offset.slice(1, 3)) * HOUR_MS + Number(offset.slice(4)) * MINUTE_MS;
  return offset.startsWith('-') ? -sizeMs : sizeMs;
}

/** Of the first rows, for a message. None if they cannot be read. */
export async function parquetSample(file: ParquetFile): Promise<string[][]> {
  const sample: string[][] = [];
  try {
    for await (const slice of file.slices(new Set(file.columns.keys()), SAMPLE_ROWS)) {
      for (const rows = new ParquetRows(file.columns, slice); rows.next(); ) sample.push(textsOf(rows));
      break;
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return sample;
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

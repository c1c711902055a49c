import { unescape as unescapePercents } from 'node:querystring';
import { MAX_FIELDS } from '../pipelines/input/csv-row.ts';
import type { Rejection } from '../streams/rejection.ts';
import type { Batches, Rows } from './rows.ts';

/** Hive and Spark take a column out of the files and name their folders for it: `Year=2004`. */
export interface FolderColumn {
  /** Past any field of a row. */
  readonly index: number;
  readonly name: string;
  readonly value: string;
}

const FIRST_INDEX = 1000 * MAX_FIELDS;
const NO_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** The innermost folder comes first. */
export function folderColumnsOf(folders: readonly string[]): FolderColumn[] {
  return folders
    .filter((folder) => folder.indexOf('=') > 0)
    .reverse()
    .map((folder, index) => {
      const at = folder.indexOf('=');
      const value = unescapePercents(folder.slice(at + 1)).trim();
      const name = unescapePercents(folder.slice(0, at));
      return { index: FIRST_INDEX + index, name, value: value === NO_VALUE ? '' : value };
    });
}

export function withFolderColumns(batches: Batches, columns: readonly FolderColumn[]): Batches {
  if (columns.length === 0) return batches;
  return async function* (onProgress) {
    for await (const rows of batches(onProgress)) yield new RowsInFolder(rows, columns);
  };
}

class RowsInFolder implements Rows {
  readonly #rows: Rows;
  readonly #texts: readonly string[];
  readonly #numbers: readonly number[];

  constructor(rows: Rows, columns: readonly FolderColumn[]) {
    this.#rows = rows;
    this.#texts = columns.map(({ value }) => value);
    this.#numbers = columns.map(({ value }) => (/^\d{1,15}$/.test(value) ? Number(value) : Number.NaN));
  }

  get line(): number {
    return this.#rows.line;
  }

  get count(): number {
    return this.#rows.count;
  }

  get hasDecimalPoints(): boolean {
    return this.#rows.hasDecimalPoints;
  }

  get fault(): Rejection | undefined {
    return this.#rows.fault;
  }

  next(): boolean {
    return this.#rows.next();
  }

  text(index: number): string {
    return index < FIRST_INDEX ? this.#rows.text(index) : (this.#texts[index - FIRST_INDEX] ?? '');
  }

  number(index: number): number {
    return index < FIRST_INDEX ? this.#rows.number(index) : (this.#numbers[index - FIRST_INDEX] ?? Number.NaN);
  }

  decimal(index: number): number {
    return this.#rows.decimal?.(index) ?? Number.NaN;
  }

  wallTime(index: number): number {
    return this.#rows.wallTime?.(index) ?? Number.NaN;
  }

  timestamp(index: number): number {
    return index < FIRST_INDEX ? this.#rows.timestamp(index) : Number.NaN;
  }

  instant(index: number): number {
    return this.#rows.instant?.(index) ?? Number.NaN;
  }

  isInUtc(index: number): boolean {
    return this.#rows.isInUtc?.(index) ?? false;
  }

  bytes(): Buffer {
    return this.#rows.bytes();
  }
}

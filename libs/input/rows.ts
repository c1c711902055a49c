import type { Cells } from '../pipelines/input/cells.ts';
import type { Rejection } from '../streams/rejection.ts';

export type Warn = (message: string) => void;

/** Where a row came from. It is a cursor that moves on: take what you need before you return. */
export interface RowOrigin {
  /** The 1-based line on which the row begins, or its number in a Parquet file. */
  readonly line: number;
  /** The row as the file has it, without its line end; of a Parquet row, the columns in use as JSON. */
  bytes(): Buffer;
}

/** A cursor over the rows at hand. They come in batches, so that there is no promise for each row. */
export interface Rows extends Cells, RowOrigin {
  /** Why the row cannot be split into its cells, if it cannot. */
  readonly fault: Rejection | undefined;
  /** Moves to the next row; false at the end of the batch. */
  next(): boolean;
}

/** Reads a file from its start. `onProgress` is told what fraction of it has been read. */
export type Batches = (onProgress?: (fraction: number) => void) => AsyncIterable<Rows>;

export function isBlank(row: Cells): boolean {
  for (let index = 0; index < row.count; index++) if (row.text(index) !== '') return false;
  return true;
}

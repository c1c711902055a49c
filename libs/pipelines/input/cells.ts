/** One row of a file. A cell that the row lacks, index -1 included, is empty. */
export interface Cells {
  /** 1-based. */
  readonly line: number;
  readonly count: number;
  /** False where the file may have decimal commas, so that `1.000` could be a thousand. */
  readonly hasDecimalPoints: boolean;
  /** Unquoted and trimmed. */
  text(index: number): string;
  /** A short cut past `text`: the cell's number where that is beyond doubt, otherwise NaN. */
  number(index: number): number;
  /** A short cut past `text` for a number with a decimal point, such as `-73.99`; otherwise NaN. */
  decimal?(index: number): number;
  /** A short cut past `text`: the wall time in a cell such as `2015-01-02 19:55:00`, otherwise NaN. */
  wallTime?(index: number): number;
  /** The wall time in a cell that the file itself types as a date or a timestamp, otherwise NaN. */
  timestamp(index: number): number;
  /** The true instant in a cell whose column names a time zone, otherwise NaN. `timestamp` is by that zone's clocks. */
  instant?(index: number): number;
  /** Whether the column's `timestamp` claims to be in UTC. */
  isInUtc?(index: number): boolean;
}

export interface Column {
  /** -1 if the file has no such column. */
  readonly index: number;
  /** As the file spells it. */
  readonly name: string;
}

export function textsOf(row: Cells): string[] {
  return Array.from({ length: row.count }, (_, index) => row.text(index));
}

import { type Column, textsOf } from '../pipelines/input/cells.ts';
import { MAX_FIELDS } from '../pipelines/input/csv-row.ts';
import { type DateReader, MixedDateOrders } from '../pipelines/input/date-reader.ts';
import type { Positions, TableFormat } from '../pipelines/input/format.ts';
import { wrongWidth } from '../pipelines/input/plain-line.ts';
import { Remarks } from '../pipelines/input/remarks.ts';
import { Rejection } from '../streams/rejection.ts';
import type { TimeZone } from '../streams/time-zone.ts';
import { type Binding, checkHeader, keptColumnsOf, matchHeader, mayBeHeader } from './header.ts';
import { extraIn } from './kept-columns.ts';
import type { Table } from './open-table.ts';
import { isBlank, type Rows } from './rows.ts';
import { standInFor } from './stand-ins.ts';

export interface ParseOptions<Item> {
  /** A header of one of these in mid-file, as when files were joined, holds for the rows below it. */
  readonly formats: readonly TableFormat<Item>[];
  readonly lookup: unknown;
  /** Reference tables: a row may stop short, and a header may pass for data, so each row is tried as one. */
  readonly isLoose: boolean;
  readonly ignoresOffsets?: boolean;
  readonly writerZone?: TimeZone;
}

/** Tells the data in a table from its titles, headers and blank rows, and parses it. */
export class RowParser<Item> {
  readonly remarks = new Remarks();
  readonly #table: Table<Item>;
  readonly #options: ParseOptions<Item>;
  #binding: Binding<Item>;
  #kept: readonly Column[];

  constructor(table: Table<Item>, options: ParseOptions<Item>) {
    this.#table = table;
    this.#options = options;
    this.#binding = table.binding;
    this.#kept = keptColumnsOf(table.binding, table.naming);
  }

  /** Undefined for a row that is no data. */
  parse(row: Rows, dates: DateReader): readonly Item[] | Rejection | undefined {
    const { isLoose } = this.#options;
    if (row.line <= this.#table.headerLine && this.#isHeading(row)) return undefined;
    if (isLoose && this.#adoptsAsHeader(row)) return undefined;
    try {
      this.#checkShape(row);
      const items = this.#parse(row, this.#binding.at, dates);
      if (this.#kept.length > 0) {
        const extra = extraIn(row, this.#kept, this.remarks);
        for (const item of items) (item as { extra: unknown }).extra = extra;
      }
      return items;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      // Blank rows and headers never parse, so good rows are spared these checks.
      return (!row.fault && isBlank(row)) || (!isLoose && this.#adoptsAsHeader(row)) ? undefined : error;
    }
  }

  /** Throws what was wrong with the row's own columns, if the stand-ins fail too. */
  #parse(row: Rows, at: Positions, dates: DateReader): readonly Item[] {
    try {
      this.remarks.beginRow();
      return this.#binding.format.parse(row, at, dates, this.#options.lookup, this.remarks);
    } catch (error) {
      const mayMend = error instanceof Rejection && !(error instanceof MixedDateOrders);
      const standIn = mayMend && standInFor(this.#binding, at, error);
      if (!standIn) throw error;
      try {
        const items = this.#parse(row, standIn.at, dates);
        this.remarks.stoodIn(row, standIn.bad);
        return items;
      } catch (second) {
        throw second instanceof Rejection ? error : second;
      }
    }
  }

  /** A full row above the header is data, as in a file that was sorted whole. */
  #isHeading(row: Rows): boolean {
    if (row.line === this.#table.headerLine || row.count < this.#binding.width) return true;
    return textsOf(row).filter((text) => text !== '').length * 2 <= this.#binding.width;
  }

  #adoptsAsHeader(row: Rows): boolean {
    if (row.count > MAX_FIELDS || !mayBeHeader(row)) return false;
    const match = matchHeader(textsOf(row), this.#options.formats, this.#table.naming);
    if (!match) return false;
    checkHeader(match, `${this.#table.name} line ${row.line}`);
    this.#kept = keptColumnsOf(match, this.#table.naming);
    const first = this.#table.binding;
    this.#binding =
      match.width === first.width ? { ...match, maxWidth: Math.max(match.maxWidth, first.maxWidth) } : match;
    return true;
  }

  /** A field too many or too few may have moved the others, so such a row is not believed. */
  #checkShape(row: Rows): void {
    const { width, maxWidth } = this.#binding;
    if (row.fault) throw row.fault;
    if (this.#table.isSheet) return;
    if (row.count > maxWidth || (row.count < width && !this.#options.isLoose)) throw wrongWidth(row.count, width);
    for (let index = width; index < row.count; index++) {
      if (row.text(index) !== '') throw wrongWidth(row.count, width);
    }
  }
}

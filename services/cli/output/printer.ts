import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import {
  type Cells,
  isNumeric,
  type OutputCell,
  type OutputColumns,
  type OutputType,
  type Rows,
} from '../../../libs/query/output/columns.ts';
import { exportRows } from '../../../libs/query/output/export-rows.ts';
import { type TextWriter, textOf, textWriter } from '../../../libs/query/output/text.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { printable } from './printable.ts';
import { terminal } from './terminal.ts';

export { printedColumnsOf } from '../../../libs/query/output/columns.ts';
export { plainValue } from '../../../libs/query/output/text.ts';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

/** The options of `addOutput`. With `output`, the rows go to that file, and the format is ignored. */
export interface OutputOptions {
  readonly format: Format;
  readonly output?: string;
}

type Destination = Format | 'json-lines' | OutputOptions;
type AnyColumns = Readonly<Record<string, OutputType>> | OutputColumns;

/** A cell that is null or missing is printed empty. */
export type PrintedRow = Readonly<Record<string, OutputCell>>;

const MAX_TABLE_WIDTH = 120;
const ROWS_PER_WRITE = 1000;

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

interface Sink {
  add(rows: readonly Cells[]): Promise<void>;
  end(count: number): Promise<void>;
}

/** Prints rows as they come. A table takes its widths from the first of them. */
export class Printer {
  readonly #columns: OutputColumns;
  readonly #sink: Sink;
  #count = 0;

  constructor(to: Destination, columns: AnyColumns) {
    const { format, output } = typeof to === 'string' ? { format: to, output: undefined } : to;
    this.#columns = Array.isArray(columns) ? columns : Object.entries(columns);
    this.#sink = output === undefined ? stdoutSink(format, this.#columns) : fileSink(output, this.#columns);
  }

  get count(): number {
    return this.#count;
  }

  print(rows: readonly PrintedRow[]): Promise<void> {
    return this.printCells(rows.map((row) => this.#columns.map(([name]) => row[name])));
  }

  async printCells(rows: readonly Cells[]): Promise<void> {
    this.#count += rows.length;
    if (rows.length > 0) await this.#sink.add(rows);
  }

  end(): Promise<void> {
    return this.#sink.end(this.#count);
  }
}

export async function printRows(to: Destination, columns: AnyColumns, rows: readonly PrintedRow[]): Promise<void> {
  const printer = new Printer(to, columns);
  await printer.print(rows);
  await printer.end();
}

export async function printPages(to: OutputOptions, rows: Rows & { readonly count: number }): Promise<void> {
  if (to.output !== undefined) {
    await exportRows(to.output, rows);
    return sayWritten(to.output, rows.count);
  }
  const printer = new Printer(to, rows.columns);
  for await (const page of rows.pages) await printer.printCells(page);
  await printer.end();
}

function stdoutSink(format: Format | 'json-lines', columns: OutputColumns): Sink {
  let writer: TextWriter | undefined;
  const writerFor = (sample: readonly Cells[]): TextWriter => {
    writer ??= format === 'table' ? tableWriter(columns, sample) : textWriter(format, columns);
    return writer;
  };
  return {
    async add(rows) {
      for (let start = 0; start < rows.length; start += ROWS_PER_WRITE)
        await write(writerFor(rows).page(rows.slice(start, start + ROWS_PER_WRITE)));
    },
    end: () => write(writerFor([]).end()),
  };
}

function fileSink(path: string, columns: OutputColumns): Sink {
  const pages = new PassThrough({ objectMode: true, highWaterMark: 1 });
  const saved = exportRows(path, { columns, pages });
  // Its failure is thrown by whichever call comes next.
  saved.catch(() => {});
  return {
    async add(rows) {
      if (!pages.write(rows)) await Promise.race([new Promise((resolve) => pages.once('drain', resolve)), saved]);
    },
    async end(count) {
      pages.end();
      await saved;
      sayWritten(path, count);
    },
  };
}

function sayWritten(path: string, count: number): void {
  terminal.say(`Wrote ${counted(count, 'row')} to ${path}.`);
}

function tableWriter(columns: OutputColumns, sample: readonly Cells[]): TextWriter {
  const textsOf = (cells: Cells): string[] => columns.map(([, type], index) => tableText(cells[index], type));
  const names = columns.map(([name]) => printable(name));
  const widths = columns.map(([, type], index) =>
    sample.reduce((width, cells) => Math.max(width, tableText(cells[index], type).length), names[index]?.length ?? 0),
  );
  const aligned = (texts: readonly string[]): string => {
    const padded = columns.map(([, type], index) =>
      (texts[index] as string)[isNumeric(type) ? 'padStart' : 'padEnd'](widths[index] as number),
    );
    return `${padded.join('  ').trimEnd()}\n`;
  };
  const header = [aligned(names) + aligned(widths.map((width) => '-'.repeat(width)))];
  return {
    page: (rows) => (header.pop() ?? '') + rows.map((cells) => aligned(textsOf(cells))).join(''),
    end: () => header.pop() ?? '',
  };
}

function tableText(cell: OutputCell, type: OutputType): string {
  const text = printable(textOf(cell, type).slice(0, MAX_TABLE_WIDTH + 1));
  return text.length > MAX_TABLE_WIDTH ? `${text.slice(0, MAX_TABLE_WIDTH - 1)}…` : text;
}

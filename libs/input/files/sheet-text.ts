import { MAX_FIELDS, MAX_LINE_BYTES } from '../../pipelines/input/csv-row.ts';
import { DAY_MS, SECOND_MS } from '../../streams/time.ts';
import { SHEET_ROWS } from './stored-file.ts';
import type { XmlVisitor } from './xml.ts';

export type TimeStyle = 'date' | 'clock';

/** What a workbook's sheets share. */
export interface SheetContext {
  readonly strings: readonly string[];
  readonly timeStyles: readonly (TimeStyle | undefined)[];
  readonly countsFrom1904: boolean;
}

const EPOCH_1900_MS = Date.UTC(1899, 11, 30);
const EPOCH_1904_MS = Date.UTC(1904, 0, 1);
const LAST_SERIAL_DAY = 2_900_000;
/** Excel shows no more; what lies beyond is the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;

/** Gathers the text of a cell or of a shared string, which may come in runs and with a guide to its pronunciation. */
export class StringText implements XmlVisitor {
  #text = '';
  #isInText = false;
  #isInGuide = false;

  open(tag: string): void {
    if (tag === 'rPh') this.#isInGuide = true;
    this.#isInText = (tag === 't' || tag === 'v') && !this.#isInGuide;
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.#isInGuide = false;
    this.#isInText = false;
  }

  /** On one line, so that a line's number is its row's. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text
      .replace(/_x([0-9a-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
      .replace(/[\r\n]+/g, ' ');
  }
}

/** Turns a sheet's XML into CSV. */
export class SheetText implements XmlVisitor {
  readonly #context: SheetContext;
  readonly #content = new StringText();
  #rows: { readonly skipped: number; readonly cells: string[] }[] = [];
  #cells: string[] = [];
  #row = 0;
  #skipped = 0;
  #width = 0;
  #column = -1;
  #type: string | undefined;
  #style = 0;
  #hasFormula = false;

  constructor(context: SheetContext) {
    this.#context = context;
  }

  open(tag: string, attribute: (name: string) => string | undefined): void {
    if (tag === 'row') {
      const row = Number(attribute('r') ?? this.#row + 1);
      if (!(row > this.#row && row <= SHEET_ROWS)) throw new Error(`no row ${row} can follow row ${this.#row}`);
      this.#skipped += row - this.#row - 1;
      this.#row = row;
      this.#column = -1;
    } else if (tag === 'c') {
      this.#column = columnOf(attribute('r')) ?? this.#column + 1;
      this.#type = attribute('t');
      this.#style = Number(attribute('s') ?? 0);
      this.#hasFormula = false;
    } else if (tag === 'f') {
      this.#hasFormula = true;
    }
    this.#content.open(tag);
  }

  text(text: string): void {
    this.#content.text(text);
  }

  close(tag: string): void {
    this.#content.close(tag);
    if (tag === 'c') {
      const text = this.#cellText(this.#content.take());
      if (text === '') return;
      if (this.#column >= MAX_FIELDS) throw new Error(`row ${this.#row} has more than ${MAX_FIELDS} columns`);
      this.#cells[this.#column] = text;
    } else if (tag === 'row' && this.#cells.length === 0) {
      this.#skipped++;
    } else if (tag === 'row') {
      this.#rows.push({ skipped: this.#skipped, cells: this.#cells });
      this.#skipped = 0;
      this.#cells = [];
    }
  }

  /** The rows that have been completed since the last call. A shared string can make them far larger than the XML. */
  *take(): Generator<Buffer> {
    let text = '';
    for (const { skipped, cells } of this.#rows.splice(0)) {
      this.#width = Math.max(this.#width, cells.length);
      text += `${'\n'.repeat(skipped)}${Array.from({ length: this.#width }, (_, at) => quoted(cells[at])).join()}\n`;
      if (text.length < MAX_LINE_BYTES) continue;
      yield Buffer.from(text);
      text = '';
    }
    if (text !== '') yield Buffer.from(text);
  }

  #cellText(value: string): string {
    const { strings, timeStyles, countsFrom1904 } = this.#context;
    // A program that writes formulas may leave it to Excel to work them out. Such a cell is not empty.
    if (value === '') return this.#hasFormula && this.#type !== 'str' ? '#NOT_CALCULATED' : '';
    if (this.#type === 's') {
      const shared = strings[Number(value)];
      if (shared === undefined) throw new Error(`row ${this.#row} refers to a text that is missing`);
      return shared;
    }
    if (this.#type !== undefined && this.#type !== 'n') return value;
    const number = Number(value);
    const style = timeStyles[this.#style];
    if (style && number >= 0 && number < LAST_SERIAL_DAY) {
      return timeText(number, style, countsFrom1904 ? EPOCH_1904_MS : EPOCH_1900_MS);
    }
    const isNoisy = value.length > SIGNIFICANT_DIGITS && Number.isFinite(number);
    return isNoisy ? String(Number(number.toPrecision(SIGNIFICANT_DIGITS))) : value;
  }
}

function timeText(days: number, style: TimeStyle, epochMs: number): string {
  const sinceEpochMs = Math.round((days * DAY_MS) / SECOND_MS) * SECOND_MS;
  if (style === 'clock' && sinceEpochMs === DAY_MS) return '24:00:00';
  const written = new Date(epochMs + sinceEpochMs).toISOString();
  return sinceEpochMs < DAY_MS ? written.slice(11, 19) : `${written.slice(0, 10)} ${written.slice(11, 19)}`;
}

/** `AB12` is in column 27, counted from 0. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = reference && /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function quoted(text = ''): string {
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

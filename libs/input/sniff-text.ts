import { textsOf } from '../pipelines/input/cells.ts';
import { MAX_FIELDS } from '../pipelines/input/csv-row.ts';
import { type Layout, layoutPositions, type TableFormat } from '../pipelines/input/format.ts';
import { parseDecimal } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import { type Binding, byFit, checkHeader, type HeaderMatch, matchHeader, type Naming } from './header.ts';
import { TextRows } from './text-rows.ts';

export const SAMPLE_BYTES = 256 * 1024;
const SAMPLE_ROWS = 100;
const DELIMITERS = [',', ';', '\t', '|'];

export interface TextTable<Item> {
  readonly binding: Binding<Item>;
  readonly delimiter: string;
  /** 0 if there is no header. */
  readonly headerLine: number;
}

interface SampleRow {
  readonly line: number;
  readonly texts: readonly string[];
}

interface Sample {
  readonly delimiter: string;
  readonly rows: readonly SampleRow[];
}

/** Finds the format of a text from its first rows. Throws if it is nearly one, naming the columns that it lacks. */
export function sniffText<Item>(
  head: Buffer,
  name: string,
  formats: readonly TableFormat<Item>[],
  naming: Naming = {},
): TextTable<Item> | undefined {
  const samples: Sample[] = [];
  const nearMisses: { match: HeaderMatch<Item>; below: SampleRow[] }[] = [];
  for (const delimiter of DELIMITERS) {
    const rows = sampleRows(head, name, delimiter);
    samples.push({ delimiter, rows });
    for (const [index, { line, texts }] of rows.entries()) {
      const below = rows.slice(index + 1);
      const match = matchHeader(haveRowNames(below, texts.length) ? ['', ...texts] : texts, formats, naming);
      if (match?.lacks.length === 0) {
        checkHeader(match, name);
        // Some publishers end every row, but not the header, with extra separators.
        const maxWidth = Math.max(match.maxWidth, usualWidth(rows));
        return { binding: { ...match, maxWidth }, delimiter, headerLine: line };
      }
      if (match) nearMisses.push({ match, below });
    }
  }
  const [nearest] = nearMisses.sort((a, b) => byFit(a.match, b.match));
  if (nearest)
    checkHeader(
      nearest.match,
      name,
      nearest.below.map(({ texts }) => texts),
    );
  const known = (hasExtras: boolean): TextTable<Item> | undefined =>
    samples.map((sample) => byLayout(sample, formats, hasExtras)).find(Boolean);
  return known(false) ?? known(true);
}

function sampleRows(head: Buffer, name: string, delimiter: string): SampleRow[] {
  const cursor = new TextRows({ name, delimiter, decode: (bytes) => bytes.toString() }, 'utf-8');
  cursor.push(head);
  if (head.length < SAMPLE_BYTES) cursor.end();
  const rows: SampleRow[] = [];
  while (rows.length < SAMPLE_ROWS && cursor.next()) {
    if (cursor.count > MAX_FIELDS) {
      if (rows.length === 0) throw new UsageError(`${name}: line ${cursor.line} has more than ${MAX_FIELDS} fields`);
      continue;
    }
    const texts = textsOf(cursor);
    if (texts.some((text) => text !== '')) rows.push({ line: cursor.line, texts });
  }
  return rows;
}

/** R's `write.table` begins each row with its number, and gives that column no place in the header. */
function haveRowNames(rows: readonly SampleRow[], headerWidth: number): boolean {
  if (rows[0]?.texts.length !== headerWidth + 1) return false;
  const named = rows.filter(({ texts }) => texts.length === headerWidth + 1 && /^\d+$/.test(texts[0] ?? ''));
  const isFilled = named.some(({ texts }) => texts.at(-1) !== '');
  return isFilled && new Set(named.map(({ texts }) => texts[0])).size * 10 >= rows.length * 9;
}

function usualWidth(rows: readonly SampleRow[]): number {
  const widths = rows.map(({ texts }) => texts.length).sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 0;
}

/** With `hasExtras`, the rows may go on past the layout's last column. */
function byLayout<Item>(
  { delimiter, rows }: Sample,
  formats: readonly TableFormat<Item>[],
  hasExtras: boolean,
): TextTable<Item> | undefined {
  const maxWidth = usualWidth(rows);
  for (const format of formats) {
    for (const layout of format.layouts ?? []) {
      const ownWidth = layout.widths.findLast((candidate) => candidate <= maxWidth);
      if (ownWidth === undefined) continue;
      const width = hasExtras ? maxWidth : ownWidth;
      const fitting = rows.filter(({ texts }) => texts.length === maxWidth && fits(texts, width, layout));
      if (fitting.length === 0 || fitting.length * 2 < rows.length) continue;
      const at = layoutPositions(format.columns, layout);
      return { binding: { format, at, width, maxWidth }, delimiter, headerLine: 0 };
    }
  }
  return undefined;
}

function fits(texts: readonly string[], width: number, layout: Layout): boolean {
  if (texts.slice(width).some((text) => text !== '')) return false;
  return Object.entries(layout.looks).every(([index, pattern]) => pattern.test(asWhole(texts[Number(index)] ?? '')));
}

/** pandas writes 7 as 7.0 in a column that has a gap. */
function asWhole(text: string): string {
  const number = /[.e]/i.test(text) ? parseDecimal(text) : Number.NaN;
  return Number.isSafeInteger(number) ? String(number) : text;
}

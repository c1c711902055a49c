import { textsOf } from '../../../libs/pipelines/input/cells.ts';
import { MAX_FIELDS } from '../../../libs/pipelines/input/csv-row.ts';
import { type Layout, layoutPositions, type TableFormat } from '../../../libs/pipelines/input/format.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { type Binding, byFit, checkHeader, type HeaderMatch, matchHeader } from './header.ts';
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
): TextTable<Item> | undefined {
  const samples = DELIMITERS.map((delimiter) => ({ delimiter, rows: sampleRows(head, name, delimiter) }));
  const headers = samples.flatMap((sample) =>
    sample.rows.flatMap((row) => {
      const match = matchHeader(row.texts, formats);
      return match ? [{ sample, line: row.line, match }] : [];
    }),
  );
  const header =
    headers.find(({ match }) => match.lacks.length === 0) ?? headers.sort((a, b) => byFit(a.match, b.match))[0];
  if (!header) return samples.map((sample) => byLayout(sample, formats)).find(Boolean);
  checkHeader(header.match, name);
  const binding = withTrailingFields(header.match, header.sample.rows);
  return { binding, delimiter: header.sample.delimiter, headerLine: header.line };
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

/** Some publishers end every row, but not the header, with extra separators. */
function withTrailingFields<Item>(match: HeaderMatch<Item>, rows: readonly SampleRow[]): Binding<Item> {
  const widths = rows.map(({ texts }) => texts.length).sort((a, b) => a - b);
  return { ...match, maxWidth: Math.max(match.maxWidth, widths[widths.length >> 1] ?? 0) };
}

function byLayout<Item>(
  { delimiter, rows }: Sample,
  formats: readonly TableFormat<Item>[],
): TextTable<Item> | undefined {
  for (const format of formats) {
    for (const layout of format.layouts ?? []) {
      for (const width of layout.widths) {
        const fitting = rows.filter(({ texts }) => texts.length === width && looksLike(texts, layout));
        if (fitting.length === 0 || fitting.length * 2 < rows.length) continue;
        const at = layoutPositions(format.columns, layout);
        return { binding: { format, at, width, maxWidth: width }, delimiter, headerLine: 0 };
      }
    }
  }
  return undefined;
}

function looksLike(texts: readonly string[], layout: Layout): boolean {
  return Object.entries(layout.looks).every(([index, pattern]) => pattern.test(texts[Number(index)] ?? ''));
}

import { nameKey, type Positions, type TableFormat } from '../pipelines/input/format.ts';
import { isMissing } from '../pipelines/input/values.ts';
import { nearestNames } from './nearest-names.ts';

/** The cells of a file's first rows, as text. */
export type SampleRows = readonly (readonly string[])[];

interface NearMiss {
  readonly format: TableFormat<unknown>;
  readonly at: Positions;
  readonly names: readonly string[];
  readonly lacks: readonly string[];
}

/** What follows the list of the columns that a file lacks. */
export function suggestRenames({ format, at, names, lacks }: NearMiss, sample: SampleRows): string {
  const advice = format.advice?.(lacks, names.map(nameKey));
  if (advice) return `.\n  ${advice}`;
  const used = new Set(Object.values(at).map(({ index }) => index));
  const detailNames = (format.details ?? []).flatMap((role) => format.columns[role] ?? []);
  const unfit = new Set(['', ...[...(format.lookalikes ?? []), ...detailNames].map(nameKey)]);
  const spare = [...names.entries()].filter(([index, name]) => !used.has(index) && !unfit.has(nameKey(name)));
  const lines = lacks.flatMap((role) => {
    const aliases = format.columns[role] ?? [];
    const fitting = spare.filter(([index]) => mostlyLooks(sample, index, format.looks?.[role]));
    const [nearest, ...others] = nearestNames(
      aliases,
      fitting.map(([, name]) => safeName(name)),
    );
    if (nearest === undefined) return [];
    const pair = `${aliases[0]}=${nearest}`;
    const flag = `--column ${/^[\w=.-]+$/.test(pair) ? pair : `'${pair.replaceAll("'", '')}'`}`;
    return others.length > 0 ? `${flag} (or ${others.join(', ')})` : flag;
  });
  const start = '.\n  For a column that was renamed, give its name in the file';
  if (lines.length > 0) return [`${start}. The nearest names there:`, ...lines].join('\n    ');
  return spare.length > 0 ? `${start}: --column ${format.columns[lacks[0] ?? '']?.[0]}=NAME` : '';
}

function mostlyLooks(sample: SampleRows, index: number, look: RegExp | undefined): boolean {
  const values = sample.map((row) => row[index] ?? '').filter((text) => text !== '' && !isMissing(text));
  return !look || values.filter((text) => text.length < 100 && look.test(text)).length * 2 >= values.length;
}

export function safeName(name: string): string {
  return name.replace(/[\p{C}"]/gu, '');
}

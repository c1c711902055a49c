import { type SpellChange, sentenceOf } from '../../streams/spell-changes.ts';
import type { SpellTable } from '../../streams/spell-table.ts';
import { type Cell, type ColumnType, columnsOf } from '../../streams/table.ts';
import { formatDay, formatInstant } from '../../streams/time.ts';

export interface Message {
  /** The same on every attempt. */
  readonly id: string;
  readonly body: string;
}

/** Chat tools differ in their escapes, so a sign that any of them acts on gives way to one that looks like it. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  '<': '‹',
  '>': '›',
  '@': '＠',
  '#': '＃',
  '*': '∗',
  _: '＿',
  '~': '∼',
  '`': 'ˋ',
  '[': '［',
  ']': '］',
  '|': '∣',
  '\\': '∖',
  '&': '＆',
  ':': '꞉',
  '.': '․',
};
/** An underscore only at the edge of a word; the last three only where they begin an entity, a link, an emoji or a host. */
const ACTIVE =
  /[<>@#*~`[\]|\\]|(?<![\p{L}\d])_|_(?![\p{L}\d])|&(?=#?\w+;)|:(?=[/\p{L}+_-])|(?<=[\p{L}\d])\.(?=\p{L}{2})/gu;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu;

/** One line that a chat tool shows as it is, with no markup, link or mention. */
export function inertText(text: string): string {
  return text.replace(INVISIBLE, ' ').replace(ACTIVE, (sign) => LOOKALIKES[sign] as string);
}

export function bodyOf(table: SpellTable, { type, row }: SpellChange): string {
  const cells = Object.entries(columnsOf(table)).map(([name, kind]) => [name, jsonOf(row[name] ?? null, kind)]);
  const text = inertText(sentenceOf(table, row, type));
  return JSON.stringify({ type, table: table.name, row: Object.fromEntries(cells), text });
}

function jsonOf(cell: Cell | null, type: ColumnType): Cell | null {
  if (typeof cell !== 'number') return cell;
  return type === 'instant' ? formatInstant(cell) : type === 'day' ? formatDay(cell) : cell;
}

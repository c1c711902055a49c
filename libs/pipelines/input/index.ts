/** `taxiway/input`: what the author of a file format needs. Whatever is named here is public for ever. */
export type { EventSource, ParsedLine, ReferenceTable } from '../event-source.ts';
export type { Cells, Column } from './cells.ts';
export { checkedInstant, checkUnit, DateReader, MONTH_FIRST, midnightOf } from './date-reader.ts';
export { parseTimeOfDay } from './date-text.ts';
export { detail, hundredthsDetail, signedDetail, wholeDetail } from './details.ts';
export { type Halves, has, type Layout, nameKey, type Positions, type TableFormat } from './format.ts';
export { OtherFields } from './other-fields.ts';
export { PlainLines } from './plain-line.ts';
export { mergeRows, referenceRows } from './reference-row.ts';
export { type Remark, Remarks } from './remarks.ts';
export {
  badValue,
  bounded,
  missing,
  optionalCode,
  optionalDecimal,
  optionalFlag,
  optionalId,
  optionalInteger,
  optionalText,
  parseDecimal,
  plain,
  quote,
} from './values.ts';

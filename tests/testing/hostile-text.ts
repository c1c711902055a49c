/** Text that SQL, a browser, a spreadsheet or a terminal might obey. Each fits a key. */
export const HOSTILE_TEXTS = [
  "'); DROP TABLE flight_anomalies; -- x",
  "\\' OR 1=1 #",
  'ends in a backslash\\',
  '"double", `back`; ? ?? :name %s $1',
  '<img src=x onerror=alert(1)>',
  '=1+2',
  '+1+2',
  '-1+2',
  '@SUM(1,2)',
  '\t=1+2',
  '\x1b[2J\x1b]0;title\x07\x9b31m',
  'nul\0and\x1aeof',
  'two\r\n=lines',
  '\u202eright to left\u2028',
  '__proto__',
  '🛫 𝕏',
];

export const MEGABYTE_TEXT = "'\\=<".repeat(2 ** 18);

/** A lone continuation byte, a cut sequence, an overlong quote and an encoded surrogate. */
export const INVALID_UTF8 = Buffer.from('80e28241c0a7eda080ff', 'hex');

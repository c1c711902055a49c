/** Kinds of file that are not read, and that people take for data that is. */
const IN_R = 'in R, write.csv(table, "table.csv") saves it as CSV';
const AS_PARQUET = 'save it as Parquet or CSV';

const KINDS: readonly [start: RegExp, why: string][] = [
  [
    /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec/,
    'is a Git LFS pointer, not the data; run `git lfs pull`, or download the file itself',
  ],
  [/^(?:\.\.\/)*(?:\.git)?\/annex\/objects\//, 'is a git-annex pointer, not the data; run `git annex get`'],
  [
    /^\s*<(?:!doctype html|html)/i,
    'is a web page, not the data; the download gave the page about the file, or an error',
  ],
  [/^(?:ARROW1\0\0|FEA1)/, `is a Feather (Arrow) file; ${AS_PARQUET}, as with pandas.read_feather(…).to_parquet(…)`],
  [/^RD[XAB][23]\n/, `is an R workspace (.rda); load() it and, ${IN_R}`],
  [/^X\n\0\0\0[\cB\cC]/, `is an R object (.rds); readRDS() it and, ${IN_R}`],
  [/^Obj\cA/, `is an Avro file; ${AS_PARQUET}, or as JSON Lines with \`avro-tools tojson\``],
  [/^ORC[\0-\cZ]/, `is an ORC file; ${AS_PARQUET}`],
  [/^SQLite format 3\0/, 'is a SQLite database; export its table with `sqlite3 -header -csv`'],
  [/^.{8}DUCK/s, 'is a DuckDB database; export its table with COPY … TO a Parquet file'],
  [/^\x80[\cB-\cE]/, `is a Python pickle; ${AS_PARQUET}`],
  [/^<stata_dta>/, `is a Stata file; ${AS_PARQUET}`],
];

/** Follows the file's name, and ends in the cure. `head` is the start of its unpacked content. */
export function whyForeign(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 256);
  return KINDS.find(([pattern]) => pattern.test(start))?.[1];
}

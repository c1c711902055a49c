import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { contentOf } from '../../libs/input/files/content.ts';
import { diskFile } from '../../libs/input/files/stored-file.ts';
import { RowParser } from '../../libs/input/row-parser.ts';
import { sniffText } from '../../libs/input/sniff-text.ts';
import { sample, tarOf, zipOf } from '../../libs/input/testing/files.ts';
import { FLIGHT_HEADER, flights, pipelines, readPath, TRIP_HEADER } from '../../libs/input/testing/read.ts';
import { TextRows } from '../../libs/input/text-rows.ts';
import { textsOf } from '../../libs/pipelines/input/cells.ts';
import { DateReader } from '../../libs/pipelines/input/date-reader.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { expectStorable, fuzz, mutated } from './fuzz.ts';

const folder = mkdtempSync(join(tmpdir(), 'taxiway-fuzz-'));
const path = join(folder, 'input');
afterAll(() => rmSync(folder, { recursive: true }));

const FLIGHT = '1/15/2015,JFK,"BOS",0900,3.00,1000,-7,0,0';
const TRIP = '2019-01-15 10:00:00,2019-01-15T10:10:00-05:00,1,4,7';
const TEXTS = [
  `${FLIGHT_HEADER}\n${FLIGHT}\n${FLIGHT}\n`,
  `A title\r\n\r\n${TRIP_HEADER}\r\n${TRIP}\r\n${TRIP_HEADER}\r\n${TRIP}`.replaceAll(',', ';'),
  '1996,1,15,4,903,0,1007,0,ZZ,7,N1,64,60,40,7,3,JFK,BOS,187,4,20,0,,0,NA,NA,NA,NA,NA,Y\n'.repeat(2),
  '1,START,2013-05-01 10:00:00,1970-01-01 00:00:00,-73.9,40.7,-73.8,40.6,2\n'.repeat(2),
  '{"pickup_datetime":1547546400000,"dropoff_datetime":"2019-01-15 10:10","PULocationID":4,"DOLocationID":null}\n'.repeat(
    2,
  ),
  Buffer.from(`\ufeff${FLIGHT_HEADER}\n${FLIGHT}\n`.replaceAll(',', '\t'), 'utf16le'),
  `${FLIGHT_HEADER},Airline,DISTANCE,TAXI_OUT,NAS_DELAY,Year,Month,Day\n${FLIGHT},Delta Air Lines,"1,187",20,NA,2015,1,15\n`,
  `${TRIP_HEADER},trip_miles,tips,total_amount,payment_type\n"1",1547546400,1547547000000000,1,4,7,2.505,($1.50),"1,018.5",CRD\n`,
  ['1,1,2019-01-15 10:10:00,7,1,2.5,1,9.5,1\n', '1,0,2019-01-15 10:00:00,4,1,0,0,0,1\n'].join('').repeat(2),
];
const TOKENS = [
  ...',;\t|"\n\r \\é-.:/09{}',
  ...[
    '""',
    '\r\n',
    '\\"',
    ',"',
    '",',
    '\ufeff',
    'NA',
    '1e999',
    '2400',
    '9999',
    '13/',
    '__proto__',
    'DEST',
    'Year',
    '$',
    '(',
    'KORD',
  ],
];

function split(bytes: Buffer, delimiter: string, chunkBytes: number) {
  const cursor = new TextRows({ name: 'text', delimiter, decode: (raw) => raw.toString('latin1') }, 'utf-8');
  const rows = [];
  const drain = () => {
    while (cursor.next()) {
      const texts = textsOf(cursor);
      for (const [index, text] of texts.entries()) {
        if (!Number.isNaN(cursor.number(index))) expect(cursor.number(index)).toBe(Number(text || Number.NaN) + 0);
      }
      rows.push({ line: cursor.line, texts, raw: cursor.raw().toString('latin1'), isStray: cursor.hasStrayQuote });
    }
  };
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    cursor.push(bytes.subarray(at, at + chunkBytes));
    drain();
  }
  cursor.end();
  drain();
  return rows;
}

const junk = fc.array(fc.constantFrom(...TOKENS), { maxLength: 40 }).map((tokens) => Buffer.from(tokens.join('')));
const splits = fc.tuple(fc.oneof(junk, mutated(TEXTS, TOKENS)), fc.constantFrom(...',;\t|'), fc.nat(20));

fuzz('CSV splitter', splits, ([bytes, delimiter, size]) => {
  const rows = split(bytes, delimiter, size + 1);
  expect(JSON.stringify(rows)).toBe(JSON.stringify(split(bytes, delimiter, Infinity)));
  const linesIn = (text) => text.split(/\r\n|\r|\n/);
  const lines = linesIn(bytes.toString('latin1'));
  if (lines.at(-1) === '') lines.pop();
  const numbered = rows.flatMap(({ line, raw }) => linesIn(raw).map((part, index) => `${line + index} ${part}`));
  expect(numbered).toEqual(lines.map((line, index) => `${index + 1} ${line}`));
  return rows.some(({ isStray }) => isStray) ? 'stray quote' : 'clean';
});

/** A file is refused by name, or each of its rows gives sound events or one rejection. */
async function readWhole(content: Buffer) {
  writeFileSync(path, content);
  const result = await readPath(path).catch((error) => {
    if (!(error instanceof UsageError && error.message.includes(path))) throw error;
    expect(error.message).not.toMatch(/[^\P{Cc}\n]/u);
    expect(error.message.length).toBeLessThan(3000);
  });
  if (!result) return 'refused';
  const { events, rejected, progress, names } = result;
  for (const event of events) {
    expect(Number.isSafeInteger(event.time)).toBe(true);
    expectStorable(event);
  }
  if (names.length === 1) {
    const taken = progress.at(-1)[0] - rejected.length;
    expect(events.length >= taken && events.length <= 2 * taken).toBe(true);
  }
  return rejected.length > 0 ? 'rows rejected' : 'read';
}

fuzz('text files', mutated(TEXTS, TOKENS), readWhole);

const FORMATS = pipelines.flatMap(({ source }) => source.formats);
const LOOKUP = flights.source.lookup([]);

// In memory, which is far quicker.
fuzz('header sniffer', mutated(TEXTS.slice(0, 4), TOKENS), (bytes) => {
  let table: ReturnType<typeof sniffText>;
  try {
    table = sniffText(bytes, 'text', FORMATS);
  } catch (error) {
    if (error instanceof UsageError) return 'refused';
    throw error;
  }
  if (!table) return 'unknown';
  const { format, at, width } = table.binding;
  const indexes = Object.values(at).flatMap(({ index }) => (index < 0 ? [] : [index]));
  expect(format.needs(at).filter((role) => at[role].index < 0)).toEqual([]);
  expect(new Set(indexes.filter((index) => index < width)).size, 'each role has its own column').toBe(indexes.length);
  const parser = new RowParser(
    { name: 'text', naming: {}, ...table },
    { formats: FORMATS, lookup: LOOKUP, isLoose: false },
  );
  const rows = new TextRows({ name: 'text', delimiter: table.delimiter, decode: String }, 'utf-8');
  rows.push(bytes);
  rows.end();
  try {
    while (rows.next()) {
      const parsed = parser.parse(rows, new DateReader());
      if (Array.isArray(parsed)) expect(parsed.every(({ time }) => Number.isSafeInteger(time))).toBe(true);
    }
  } catch (error) {
    if (error instanceof UsageError) return 'refused';
    throw error;
  }
  return format.name;
});

fuzz(
  'Parquet',
  mutated(['trips-new-york', 'trips-offset', 'flights-typed'].map((n) => sample(`${n}.parquet`))),
  readWhole,
);

const cells = (text) => text.replace(/([^,]+),?/g, '<c t="inlineStr"><is><t>$1</t></is></c>');
const SHEET =
  `<worksheet><sheetData><row r="1">${cells(TRIP_HEADER)}</row><row r="3"><c r="A3" s="1"><v>43480.4</v></c>` +
  '<c s="1"><f>A3</f><v>43480.5</v></c><c r="D3" t="s"><v>0</v></c><c><v>7</v></c></row></sheetData></worksheet>';
const link = (id, type) => `<Relationship Id="${id}" Type="/${type}" Target="${type}.xml"/>`;
const XML_TOKENS = [...'<>/"&=09AZ-e', '&amp;', '&#x0;', '<![CDATA[', '<!--', '<row>', '</row>', '</c>', '<c>', ' r="'];
const books = mutated([SHEET], XML_TOKENS).map((sheet) =>
  zipOf({
    '[Content_Types].xml': '',
    'xl/workbook.xml': '<workbook><sheet name="S" r:id="a"/></workbook>',
    'xl/_rels/workbook.xml.rels': `<r>${link('a', 'worksheet')}${link('b', 'styles')}${link('c', 'sharedStrings')}</r>`,
    'xl/styles.xml': '<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs>',
    'xl/sharedStrings.xml': '<sst><si><t>4</t></si></sst>',
    'xl/worksheet.xml': sheet,
  }),
);
fuzz('workbooks', fc.oneof(books, books, mutated([sample('flights.xlsx')])), readWhole);

const TAR = await tarOf([
  ['a.csv', TEXTS[0]],
  [`${'long/'.repeat(40)}b.gz`, gzipSync(TEXTS[0])],
  ['c', { type: 'symlink', linkname: 'a.csv' }],
  ['d.tar', await tarOf([['e.csv', TEXTS[0]]])],
]);

/** With the right checksums, so that the damage reaches the headers' fields. */
function resealed(archive: Buffer) {
  for (let at = 0; at + 512 <= archive.length; at += 512) {
    const header = archive.subarray(at, at + 512);
    if (header.toString('latin1', 257, 262) !== 'ustar') continue;
    const sum = header.fill(' ', 148, 156).reduce((total, byte) => total + byte, 0);
    header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148, 'latin1');
  }
  return archive;
}

const tars = mutated([TAR], [...'0127xLKS5', '../', '77777777777']);
fuzz(
  'tar archives',
  fc.oneof(
    tars,
    tars.map(resealed),
    tars.map((tar) => gzipSync(resealed(tar))),
  ),
  readWhole,
);

async function unpacked(content: Buffer) {
  writeFileSync(path, content);
  const chunks = [];
  for await (const chunk of contentOf(diskFile(path, path, content.length, false))) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const PACKED = ['bz2', 'xz', 'zst'].map((kind) => sample(`flights.${kind}`));
const TEXT = await unpacked(PACKED[0]);
/** No format can tell that a whole stream is missing. */
const STREAMS = [TEXT, TEXT.subarray(0, 200_001), TEXT.subarray(200_001), Buffer.alloc(0)];

fuzz('bzip2, xz and zstd', mutated(PACKED), async (content) => {
  const text = await unpacked(content).catch((error) => expect(error).toBeInstanceOf(UsageError) && undefined);
  if (!text) return 'refused';
  if (text.equals(content)) return 'not known as packed';
  expect(STREAMS.some((stream) => stream.equals(text))).toBe(true);
  return 'read';
});

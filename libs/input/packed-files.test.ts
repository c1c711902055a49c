import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { UsageError } from '../service/errors.ts';
import { sample, zipOf } from './testing/files.ts';
import { FLIGHT_HEADER, read } from './testing/read.ts';

const TEXT = `${FLIGHT_HEADER}\n${Array.from({ length: 9000 }, (_, n) => `2015-01-15,JFK,BOS,900,${n % 7},1000,,0,0\n`).join('')}`;
const FLIGHT = ['DEPARTURE 2015-01-15T14:03:00Z', 'ARRIVAL 2015-01-15T15:07:00Z'];

describe.each(['bz2', 'xz', 'zst'])('%s', (kind) => {
  const packed = sample(`flights.${kind}`);

  it('gives all of its streams, with the digest of the bare text, in a zip too', async () => {
    for (const content of [packed, zipOf({ a: packed })]) {
      const { events, digests, rejected, progress } = await read(content);
      expect([events.length, rejected, progress.at(-1)]).toEqual([9000, [], [9000, 1]]);
      expect(digests).toEqual([createHash('sha256').update(TEXT).digest('hex')]);
    }
  });

  it('is refused if it is cut short or damaged', async () => {
    const flipped = Buffer.from(packed);
    flipped[60] ^= 4;
    for (const content of [packed.subarray(0, 50), packed.subarray(0, -10), flipped]) {
      await expect(read(content)).rejects.toThrow(UsageError);
    }
  });

  it('is refused if it expands without measure', async () => {
    const bomb = Buffer.concat([packed, ...Array(260).fill(sample(`blank-mebibyte.${kind}`))]);
    await expect(read(bomb)).rejects.toThrow('expands to more than');
  });
});

it('says what to do with an xz file whose options are not read', async () => {
  await expect(read(sample('sha256.xz'))).rejects.toThrow(/SHA-256 check.*unpack it first/);
});

it('checks the checksum of a zstd frame', async () => {
  const packed = Buffer.from(sample('flights.zst'));
  packed[packed.length - 1] ^= 1;
  await expect(read(packed)).rejects.toThrow('damaged');
});

describe('a workbook', () => {
  it('is read sheet by sheet, in a zip too, with the numbers of its rows', async () => {
    const { names, times, rejected, warnings } = await read(sample('flights.xlsx'));
    expect(names).toEqual(['/Jan & Feb', '/July']);
    expect(times).toEqual([...FLIGHT, 'DEPARTURE 2015-07-02T13:03:00Z', 'ARRIVAL 2015-07-02T14:07:00Z']);
    expect(rejected).toMatchObject(Array(2).fill({ line: 6, reason: 'unknown-airport' }));
    expect(warnings).toEqual([expect.stringMatching(/skipped .*About: is in no known format/)]);
    expect((await read(zipOf({ 'a.xlsx': sample('flights.xlsx') }))).times).toEqual(times);
  });

  it('does not take a formula without a result for an empty cell', async () => {
    const { times, rejected } = await read(sample('flights-not-calculated.xlsx'));
    expect(times).toEqual(FLIGHT);
    expect(rejected).toMatchObject([{ line: 3, detail: expect.stringContaining('#NOT_CALCULATED') }]);
  });

  const row = (text: string, number = '') =>
    `<x:row${number && ` r="${number}"`}>${text.replace(/([^,]+),?/g, '<x:c t="str"><x:v>$1</x:v></x:c>')}</x:row>`;
  const ROW = '2015-01-15,JFK,BOS,900,3,1000,7,0,0';
  const bookOf = (sheet: string) =>
    zipOf({
      '[Content_Types].xml': '',
      'xl/workbook.xml': '<x:workbook><x:sheets><x:sheet name="S" rel:id="a"/></x:sheets></x:workbook>',
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Type="/worksheet" Target="/s.xml"/></Relationships>',
      's.xml': `<x:worksheet><x:sheetData>${row(FLIGHT_HEADER)}${sheet}`,
    });
  const END = '</x:sheetData></x:worksheet>';

  it('may have prefixes and no cell names, and warns when a sheet is full', async () => {
    const { times, warnings } = await read(bookOf(row(ROW, '1048576') + END));
    expect([times, warnings]).toEqual([FLIGHT, [expect.stringContaining('Excel has dropped the rest')]]);
  });

  it.each([
    ['ends early', row(ROW)],
    ['has its rows out of order', row(ROW, '1') + END],
    ['refers to a missing text', `<x:row><x:c t="s"><x:v>3</x:v></x:c></x:row>${END}`],
  ])('is refused if a sheet %s', async (_, sheet) => {
    await expect(read(bookOf(sheet))).rejects.toThrow('the workbook is damaged');
  });
});

describe('JSON Lines', () => {
  const flight = { FL_DATE: '2015-01-15', ORIGIN: 'JFK', DEST: 'BOS', CRS_DEP_TIME: '0900', CRS_ARR_TIME: 1000 };
  const flown = { ...flight, DEP_DELAY: 3, ARR_DELAY: 7, CANCELLED: false };
  const linesOf = (...rows) => rows.map((row) => (typeof row === 'string' ? row : JSON.stringify(row))).join('\r\n');

  it('finds keys that come only late in the file', async () => {
    const cancelled = Array(3000).fill({ ...flight, CANCELLED: true });
    const { times, events } = await read(linesOf(...cancelled, { TAIL_NUM: 'n1', ...flown }));
    expect(times.slice(3000)).toEqual(FLIGHT);
    expect(events.at(-1)).toMatchObject({ tailNumber: 'N1' });
  });

  it('rejects a line that is no object, or has a list for a value, and goes on', async () => {
    const withNaN = JSON.stringify(flown).replace('"ARR_DELAY":7', '"ARR_DELAY": NaN');
    const { times, rejected } = await read(
      linesOf('{"FL_DATE":', '', flown, '7', { ...flown, DEP_DELAY: [3] }, withNaN),
    );
    expect(times).toEqual([...FLIGHT, FLIGHT[0]]);
    expect(rejected.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
      '1 malformed-row',
      '4 malformed-row',
      '5 bad-value',
    ]);
  });

  it("reads pandas's milliseconds, and says how", async () => {
    const { times, warnings } = await read(linesOf({ ...flown, FL_DATE: Date.UTC(2015, 0, 15) }));
    expect([times, warnings]).toEqual([FLIGHT, [expect.stringContaining('read as local time')]]);
  });

  it.each([0, 2])('says what to do with a JSON array (indented by %i)', async (indent) => {
    await expect(read(JSON.stringify([flown], null, indent))).rejects.toThrow('one object on each line');
  });
});

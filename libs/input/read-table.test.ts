import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { FLIGHT_HEADER, read, TRIP_HEADER } from './testing/read.ts';

const ROWS = ['2015-01-15,JFK,BOS,905,-3,1010,1200,0,0', '2015-01-02,LAX,SFO,2330,,45,,1,0'];
const CLEAN = `${[FLIGHT_HEADER, ...ROWS].join('\n')}\n`;
const TIMES = ['DEPARTURE 2015-01-15T14:02:00Z', 'ARRIVAL 2015-01-16T11:10:00Z', 'CANCELLATION 2015-01-03T07:30:00Z'];
const reversed = (line = '') => line.split(',').reverse().join(',');

describe('a file as people save it', () => {
  it.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16be')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['semicolons and decimal commas', `sep=;\n${CLEAN.replaceAll(',', ';').replace(';-3;', ';-3,00;')}`],
    ['other case and spaces', CLEAN.toLowerCase().replaceAll('_', ' ').replaceAll(',', ' , ')],
    ['quotes everywhere', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['a title and empty rows', `Flights,,,,,,,,\nby month\n\n${CLEAN}  \n,,,,,,,,\n`],
    ['separators after the rows alone', [FLIGHT_HEADER, ...ROWS.map((row) => `${row},,`)].join('\n')],
    ['a repeated header', [FLIGHT_HEADER, ROWS[0], `\ufeff${FLIGHT_HEADER}`, ROWS[1]].join('\n')],
    [
      'a second header in another order',
      [FLIGHT_HEADER, ROWS[0], reversed(FLIGHT_HEADER), reversed(ROWS[1])].join('\n'),
    ],
    ['the header sorted to the end', [...ROWS, FLIGHT_HEADER].join('\n')],
    ['other numbers, times and flags', CLEAN.replace('905,-3,1010,1200,0,0', '9:05,−3,1010.0,"1,200",False,no')],
  ])('reads the same with %s', async (_, content) => {
    expect(await read(content)).toMatchObject({ times: TIMES, rejected: [], warnings: [] });
  });

  it('does not guess whether 1.200 is a thousand where commas may be decimal', async () => {
    const { rejected } = await read(CLEAN.replaceAll(',', ';').replace('1200', '1.200'));
    expect(rejected).toMatchObject([{ line: 2, detail: expect.stringContaining('decimals or thousands') }]);
  });

  it('refuses two columns of one name', async () => {
    await expect(read(`${FLIGHT_HEADER},Dest\n`)).rejects.toThrow('two columns named "DEST"');
  });

  it('gives the line and the very bytes of a bad row, after a field of several lines', async () => {
    const text = `${FLIGHT_HEADER},NOTE\n${ROWS[0]},"one\ntwo"\ncafé\n`;
    for (const encoding of ['windows-1252', 'utf-16le'] as const) {
      const { rejected, progress } = await read(iconv.encode(text, encoding));
      expect(rejected).toMatchObject([{ line: 4, bytes: iconv.encode('café', encoding) }]);
      expect(progress.at(-1)).toEqual([2, 1]);
    }
  });
});

describe('the order of day and month', () => {
  const tripsOn = (...days: string[]) =>
    [TRIP_HEADER, ...days.map((day) => `${day} 7:00,${day} 7:10,1,4,7`)].join('\n');

  it('is month first, with a warning where nothing shows it', async () => {
    const { times, warnings } = await read(tripsOn('1/2/2019'));
    expect(times[0]).toBe('START 2019-01-02T12:00:00Z');
    expect(warnings).toEqual([expect.stringContaining('read month first')]);
  });

  it('is day first from the top if a row far below shows it', async () => {
    const { times, warnings } = await read(tripsOn(...Array(20_000).fill('1/2/2019'), '13/2/2019'));
    expect([times[0], times.at(-1)]).toEqual(['START 2019-02-01T12:00:00Z', 'END 2019-02-13T12:10:00Z']);
    expect(warnings).toEqual([]);
  });

  it('is shown by a MONTH column', async () => {
    const { times } = await read(`MONTH,${FLIGHT_HEADER}\n2,1/2/2019,JFK,BOS,900,0,1000,,0,0`);
    expect(times).toEqual(['DEPARTURE 2019-02-01T14:00:00Z']);
  });

  it('refuses a mixture, naming both lines', async () => {
    await expect(read(tripsOn('1/2/2019', '1/13/2019', '14/1/2019'))).rejects.toThrow(/mixes.*line 4.*line 3/);
    await expect(read(tripsOn('01.02.2019', '01.13.2019'))).rejects.toThrow('dates with dots are day first');
  });
});

import { appendFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { contentOf } from './files/content.ts';
import { diskFile } from './files/stored-file.ts';
import { openInput } from './open-input.ts';
import { fileOf, sample, tarOf, zipOf } from './testing/files.ts';
import { FLIGHT_HEADER, pipelines, read, TRIP_HEADER } from './testing/read.ts';

const ROW = '2015-01-15,JFK,BOS,900,3,1000,7,0,0';
const TEXT = `${FLIGHT_HEADER}\n${ROW}\n`;
const FLIGHT = ['DEPARTURE 2015-01-15T14:03:00Z', 'ARRIVAL 2015-01-15T15:07:00Z'];
const START = 'START 2023-01-05T18:10:00Z';
const SECONDS = Date.UTC(2023, 0, 5, 13, 10) / 1000;

describe('a number since 1970', () => {
  it.each(['', '.0', '000', '000000', '000000000'])('is read in the one unit that gives a date: …%s', async (end) => {
    const { times, warnings } = await read(`${TRIP_HEADER}\n${SECONDS}${end},${SECONDS + 60}${end},1,4,7`);
    expect([times[0], warnings]).toEqual([START, [expect.stringContaining('--writer-zone')]]);
  });

  it('is a true instant with --writer-zone', async () => {
    const { times, warnings } = await read(`${TRIP_HEADER}\n${SECONDS},${SECONDS},1,4,7`, {
      writerZone: 'America/New_York',
    });
    expect([times[0], warnings]).toEqual(['START 2023-01-05T13:10:00Z', []]);
  });

  it.each(['201501021955', '20150102195500', '1.67292E+12'])('is not %s', async (cell) => {
    expect((await read(`${TRIP_HEADER}\n${cell},${cell},1,4,7`)).rejected).toMatchObject([{ reason: 'bad-value' }]);
  });

  it.each(['1421280000000', '16450', '42019'])("may be a flight's date: %s", async (date) => {
    expect((await read(TEXT.replace('2015-01-15', date))).times).toEqual(FLIGHT);
  });
});

it("warns of Spark's shift, and undoes it for a named zone", async () => {
  const asWritten = await read(sample('trips-spark.parquet'));
  expect([asWritten.times[0], asWritten.warnings]).toEqual([
    'START 2013-01-06T11:10:00Z',
    [expect.stringContaining('Spark')],
  ]);
  const undone = await read(sample('trips-spark.parquet'), { writerZone: 'America/Los_Angeles' });
  expect([undone.times[0], undone.warnings]).toEqual(['START 2013-01-06T03:10:00Z', []]);
  expect(undone.readingOptions).not.toEqual(asWritten.readingOptions);
});

it('--writer-zone leaves alone a time that does not claim to be in UTC', async () => {
  const rows = ['2023-01-05 13:10:00', '2023-01-05T21:10:00Z'].map((time) => `${time},${time},1,4,7`);
  const { times } = await read([TRIP_HEADER, ...rows].join('\n'), { writerZone: 'America/Los_Angeles' });
  expect([times[0], times[2]]).toEqual([START, START]);
});

describe('another column stands in', () => {
  it('for a bad date or airport, with a count', async () => {
    const rows = [`${ROW.replace('2015-01-15', '#####').replace('JFK', 'Kennedy')},2015,1,15,JFK`, `${ROW},x,x,x,x`];
    const { times, warnings } = await read([`${FLIGHT_HEADER},Year,Month,Day,ORIGIN_AIRPORT`, ...rows].join('\n'));
    expect(times).toEqual([...FLIGHT, ...FLIGHT]);
    expect(warnings.map((text) => /(\w+) is unusable.* in 1 row/.exec(text)[1]).sort()).toEqual(['FL_DATE', 'ORIGIN']);
  });

  it('but the first fault is told if it is bad too', async () => {
    const { rejected } = await read(`${FLIGHT_HEADER},Year,Month,Day\n${ROW.replace('2015-01-15', 'soon')},2015,2,30`);
    expect(rejected).toMatchObject([{ detail: expect.stringContaining('FL_DATE "soon"') }]);
  });

  it('for the scheduled arrival: the scheduled minutes', async () => {
    expect((await read(TEXT.replace('CRS_ARR_TIME', 'CRS_ELAPSED_TIME').replace('1000', '60'))).times).toEqual(FLIGHT);
  });

  it.each([
    ['Airline,Operating_Airline', 'Example Air Inc.,ZZ', 'ZZ7', 0],
    ['Airline', 'SkyWest Airlines Inc.', 'OO7', 0],
    ['Airline', 'Example Air', 'EXAMPLE AIR7', 1],
    ['Airline', 'PA (1)', 'PA (1)7', 0],
  ])("for an airline's name: %s %s", async (names, cells, flight, warningCount) => {
    const { events, warnings } = await read(`${FLIGHT_HEADER},FL_NUM,${names}\n${ROW},7,${cells}`);
    expect([events[0].flight, warnings.length]).toEqual([flight, warningCount]);
  });
});

it.each([
  ['KJFK', 'JFK'],
  ['phnl', 'HNL'],
  ['KIWA', 'AZA'],
  ['DJT', 'PBI'],
  ['KPBI', 'PBI'],
  ['ZZZZ', 'QQQ'],
])('the airport %s is %s', async (written, code) => {
  const references = [{ table: 'airports', key: 'QQQ', fields: { state: 'NY', icao: 'ZZZZ' } }];
  expect((await read(TEXT.replace('JFK', written), { references })).events[0].origin).toBe(code);
});

it("reads R's row names, but takes no other extra field for them", async () => {
  const trip = '2023-01-05 13:10:00,2023-01-05 13:25:00,2,7,48';
  expect((await read(`${TRIP_HEADER}\n"1",${trip}\n"5",${trip}`)).times[2]).toBe(START);
  expect((await read(`${TRIP_HEADER}\n${trip},1\n${trip},5`)).rejected).toHaveLength(2);
});

describe('a tar archive', () => {
  const entries = [
    ['./b/Year=2015/part', TEXT.replace('FL_DATE', 'Month,Day').replace('2015-01-15', '1,15')],
    ['./a.zip', zipOf({ inner: TEXT })],
    ['./._a.zip', 'what macOS adds'],
    ['./c.gz', 'an earlier version'],
    ['./c.gz', gzipSync(TEXT)],
    ['./link', { type: 'symlink', linkname: 'c.gz' }],
  ];

  it('is read as a folder, bare or packed', async () => {
    const archive = await tarOf(entries);
    for (const content of [archive, gzipSync(archive)]) {
      const { names, times, warnings } = await read(content);
      expect(names).toEqual(['/a.zip/inner', '/b/Year=2015/part', '/c.gz']);
      expect([times, warnings]).toEqual([
        [...FLIGHT, ...FLIGHT, ...FLIGHT],
        [expect.stringContaining('link: is a link')],
      ]);
    }
  });

  it.each([600, 1024, 1100, -512])('is refused if it is cut at %i', async (end) => {
    await expect(read((await tarOf(entries)).subarray(0, end))).rejects.toThrow('truncated');
  });
});

it('judges expansion by the bytes read so far', async () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, '\n'));
  const bomb = Buffer.concat(Array(400).fill(member));
  let bytes = 0;
  const reading = async () => {
    for await (const chunk of contentOf(diskFile(fileOf(bomb), 'bomb', bomb.length, false))) bytes += chunk.length;
  };
  await expect(reading()).rejects.toThrow('expands to more than');
  expect(bytes).toBeLessThanOrEqual(2 ** 28);
});

it('refuses a file that grows between its digest and its rows', async () => {
  const path = fileOf(TEXT);
  const input = await openInput([path], pipelines, { warn: expect.unreachable });
  const [file] = input.files;
  await file.digest();
  appendFileSync(path, `${ROW}\n`);
  const sink = { event() {}, reject() {}, progress() {} };
  await expect(file.read(file.pipeline.source.lookup([]), sink, 0)).rejects.toThrow('changed while it was read');
  await input.close();
});

describe('a refusal names the cure', () => {
  const binary = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(200)]);
  const detailed =
    'Carrier Code,Date (MM/DD/YYYY),Flight Number,Tail Number,Destination Airport\nZZ,03/17/2022,1,N1,DEN';

  it.each([
    ['git lfs pull', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n'],
    ['a web page', '<!DOCTYPE html>\n<html></html>'],
    ['Feather', binary('ARROW1\0\0')],
    ['readRDS', gzipSync(binary('X\n\0\0\0\x03'))],
    ['R workspace', gzipSync(binary('RDX3\nX\n'))],
    ['Avro', binary('Obj\x01')],
    ['Deflate64', zipOf({ a: TEXT }, { method: 9 })],
    ['Year=2015', TEXT.replace('FL_DATE', 'month,day').replace('2015-01-15', '1,15')],
    ['no arrivals. Download "Reporting Carrier On-Time Performance"', detailed],
  ])('%s', async (cure, content) => {
    await expect(read(content)).rejects.toThrow(cure);
  });

  it('and offers only a column whose values fit', async () => {
    const text = `${FLIGHT_HEADER.replace('ARR_DELAY', 'arr_delay_cause,arr_late')}\n${ROW.replace(',7,', ',fog,7,')}`;
    await expect(read(text)).rejects.toThrow(/--column ARR_DELAY=arr_late$/);
  });

  it("where BTS's two lists disagree", async () => {
    const described = (key, description) => ({ table: 'airports', key, fields: { description } });
    const references = [described('10001', 'A, NY: Old Field'), described('JFK', 'A, NY: New Field')];
    const { rejected } = await read(TEXT.replace('JFK', '10001'), { references });
    expect(rejected[0].detail).toMatch(/describe the airport differently.*Master Coordinate/);
  });
});

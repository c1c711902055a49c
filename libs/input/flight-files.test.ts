import { describe, expect, it } from 'vitest';
import { noFlightDetails } from '../pipelines/flights/event.ts';
import { readReferenceFile } from './read-reference.ts';
import { fileOf, folderOf } from './testing/files.ts';
import { FLIGHT_HEADER, pipelines, read } from './testing/read.ts';

const flightsOf = (...rows: string[]) => [FLIGHT_HEADER, ...rows].join('\n');

describe('one row per flight', () => {
  it.each([
    ['a delay into the next day', '2015-01-15,JFK,BOS,2355,5,100,0,0,0', ['01-16T05:00', '01-16T06:00']],
    ['an early start on the day before', '2015-01-15,JFK,BOS,5,-11,110,-10,0,0', ['01-15T04:54', '01-15T06:00']],
    ['2400 at the origin', '2015-01-15,JFK,BOS,2400,0,100,0,0,0', ['01-16T05:00', '01-16T06:00']],
    ['2400 at the destination', '2015-01-15,JFK,BOS,2300,0,2400,0,0,0', ['01-16T04:00', '01-16T05:00']],
    ['landing earlier by the clock', '2015-01-15,ATL,BHM,1000,0,955,0,0,0', ['01-15T15:00', '01-15T15:55']],
    ['crossing the date line', '2015-01-15,GUM,HNL,710,0,1820,0,0,0', ['01-14T21:10', '01-15T04:20']],
    ['landing in the repeated hour', '2015-11-01,JFK,BOS,145,0,130,0,0,0', ['11-01T05:45', '11-01T06:30']],
    ['landing in the skipped hour', '2015-03-08,JFK,BOS,100,0,230,0,0,0', ['03-08T06:00', '03-08T07:30']],
    ['a diversion', '2015-01-15,JFK,BOS,900,0,1000,50,0,1', ['01-15T14:00']],
    ['no arrival delay', '2015-01-15,JFK,BOS,900,0,1000,NA,0,0', ['01-15T14:00']],
  ])('times %s', async (_, row, times) => {
    const expected = times.map((time, index) => `${index ? 'ARRIVAL' : 'DEPARTURE'} 2015-${time}:00Z`);
    expect((await read(flightsOf(row))).times).toEqual(expected);
  });

  it('gives only a cancellation, at the scheduled time, even if the flight left the gate', async () => {
    const { times } = await read(flightsOf('2015-01-15,JFK,BOS,900,30,1000,,1,0'));
    expect(times).toEqual(['CANCELLATION 2015-01-15T14:00:00Z']);
  });

  it('names flights by their line where they have no number', async () => {
    const row = '2015-01-15,JFK,BOS,900,0,1000,,0,0';
    expect((await read(flightsOf(row, row))).events).toMatchObject([{ flight: '#2' }, { flight: '#3' }]);
  });

  it("reads BTS's monthly spelling, with its quotes and trailing comma", async () => {
    const { events } = await read(
      '"FlightDate","Reporting_Airline","Tail_Number","Flight_Number_Reporting_Airline","Origin","Dest",' +
        '"CRSDepTime","DepDelay","CRSArrTime","ArrDelay","Cancelled","Diverted",\n' +
        '2015-01-15,"wn","n12ab","0335","JFK","ORD","0659",-5.00,"0830",7.00,0.00,0.00,\n',
    );
    expect(events[1]).toEqual({
      ...noFlightDetails,
      kind: 'ARRIVAL',
      time: Date.parse('2015-01-15T14:37Z'),
      feed: '',
      mark: null,
      flight: 'WN335',
      tailNumber: 'N12AB',
      origin: 'JFK',
      destination: 'ORD',
      scheduledDeparture: Date.parse('2015-01-15T11:59Z'),
      scheduledArrival: Date.parse('2015-01-15T14:30Z'),
      departure: Date.parse('2015-01-15T11:54Z'),
    });
  });

  it.each([
    ['Data Expo', '2015,1,15,4,903,900,1007,1000,ZZ,7,N1,64,60,40,7,3,JFK,BOS,187,4,20,0,,0,NA,NA,NA,NA,NA'],
    [
      'lengthened Data Expo',
      '2015,1,15,4,903,900,1007,1000,ZZ,7,N1,64,60,40,7,3,JFK,BOS,187,4,20,0,,0,NA,NA,NA,NA,NA,YES,NO',
    ],
    [
      'pandas-written Data Expo',
      '2.015E+03,1,15,4.0,903.0,900,1007.0,1000,ZZ,7,N1,64,60,40,7.0,3.0,JFK,BOS,187,4,20,0.0,,0.0,,,,,',
    ],
    ['nycflights13', '2015,1,15,903,900,3,1007,1000,7,ZZ,7,N1,JFK,BOS,40,187,9,0,2015-01-15 09:00:00'],
    ['Kaggle', '2015,1,15,4,ZZ,7,N1,JFK,BOS,0900,0903,3,20,0923,60,64,40,187,1003,4,1000,1007,7,0,0,,,,,,'],
  ])('knows the %s layout without a header', async (_, row) => {
    const { times, events } = await read(row);
    expect(times).toEqual(['DEPARTURE 2015-01-15T14:03:00Z', 'ARRIVAL 2015-01-15T15:07:00Z']);
    expect(events[0]).toMatchObject({ flight: 'ZZ7', tailNumber: 'N1' });
  });

  it.each([
    ['2015-02-29,JFK,BOS,900,0,1000,0,0,0', 'bad-value', 'FL_DATE "2015-02-29" is not a day'],
    ['1899-01-15,JFK,BOS,900,0,1000,0,0,0', 'bad-value', 'years 1900 and 9000'],
    ['2015-01-15,QQQ,BOS,900,0,1000,0,0,0', 'unknown-airport', 'ORIGIN "QQQ"'],
    ['2015-01-15,JFK,BOS,975,0,1000,0,0,0', 'bad-value', 'CRS_DEP_TIME "975"'],
    ['2015-01-15,JFK,BOS,900,,1000,0,0,0', 'missing-value', 'DEP_DELAY'],
    ['2015-01-15,JFK,BOS,900,0,1000,#VALUE!,0,0', 'bad-value', 'ARR_DELAY "#VALUE!"'],
    ['2015-01-15,JFK,BOS,900,1e9,1000,0,0,0', 'bad-value', 'DEP_DELAY "1e9" is not between'],
    ['2015-01-15,JFK,BOS,900,0,1000,0,2,0', 'bad-value', 'CANCELLED "2"'],
    ['2015-01-15,JFK,BOS,900,0,1000,0,0', 'malformed-row', '8 fields instead of 9'],
    ['2015-01-15,JFK,BOS,900,1,000,1000,0,0,', 'malformed-row', '10 fields instead of 9'],
    ['2015-01-15,"JFK,BOS,900,0,1000,0,0,0', 'malformed-row', 'quoted field'],
  ])('rejects %s and goes on', async (row, reason, detail) => {
    const good = '2015-01-15,"JFK",BOS,900,0,1000,0,0,0';
    const { events, rejected } = await read(flightsOf(good, row, good));
    expect(rejected).toEqual([{ line: 3, reason, detail: expect.stringContaining(detail), bytes: Buffer.from(row) }]);
    expect(events).toHaveLength(4);
  });

  it('names every missing column', async () => {
    await expect(read('FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY_NEW,CANCELLED\n')).rejects.toThrow(
      /lacks the columns DEP_DELAY .*CRS_ARR_TIME .*ARR_DELAY /,
    );
  });
});

describe('a flight without a scheduled time', () => {
  const HEADER =
    'FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_TIME,ARR_DELAY,CANCELLED,CRS_ELAPSED_TIME';
  const scheduleOf = async (rest: string, year = 1997) => {
    const { events, rejected } = await read(`${HEADER}\n${year}-01-15,JFK,BOS,${rest}`);
    const local = (time) => new Date(time - 5 * 3_600_000).toISOString().slice(8, 16);
    return events[0]
      ? `${local(events[0].scheduledDeparture)} ${local(events[0].scheduledArrival)}`
      : rejected[0].detail;
  };

  it.each([
    ['0 in both places', '0,856,-4,0,1003,3,0,', '15T09:00 15T10:00'],
    ['empty cells', ',0020,50,,0135,45,0,', '15T23:30 16T00:50'],
    ['an early start on the day before', 'NA,2357,-8,NA,100,-10,0,', '15T00:05 15T01:10'],
    ['hours past 24', '0,2515,120,0,2620,125,0,', '15T23:15 16T00:15'],
    ['a delay of over a day', '0,1000,1500,0,1100,1500,0,', '15T09:00 15T10:00'],
    ['a true midnight', '2300,2300,0,0,10,10,0,', '15T23:00 16T00:00'],
    ['a diversion', '0,905,5,0,,,0,75', '15T09:00 15T10:15'],
    ['a diversion of unknown length', '0,905,5,0,,,0,', '15T09:00 15T09:00'],
    ['a cancellation', '0,,,0,,,1,', '15T00:00 15T00:00'],
    ['a delay but no time', '0,,5,1000,1005,5,0,', 'neither CRS_DEP_TIME nor DEP_TIME has a time'],
    ['an arrival delay but no time', '900,905,5,0,,5,0,', 'neither CRS_ARR_TIME nor ARR_TIME has a time'],
  ])('is timed for %s', async (_, rest, expected) => {
    expect(await scheduleOf(rest)).toBe(expected);
  });

  it('takes 0 for midnight in other years, if nothing says otherwise', async () => {
    expect(await scheduleOf('2300,,0,0,,10,0,', 2008)).toBe('15T23:00 16T00:00');
  });

  it('is cancelled if it never left, where no column says so', async () => {
    const { times, events, rejected } = await read(
      'year,month,day,dep_time,dep_delay,arr_time,arr_delay,carrier,flight,origin,dest\n' +
        '2013,1,15,903,3,1007,7,ZZ,7,JFK,BOS\n2013,1,15,NA,NA,NA,NA,ZZ,8,JFK,BOS\n2013,1,15,903,NA,NA,NA,ZZ,9,JFK,BOS',
    );
    expect(times).toEqual([
      'DEPARTURE 2013-01-15T14:03:00Z',
      'ARRIVAL 2013-01-15T15:07:00Z',
      'CANCELLATION 2013-01-15T05:00:00Z',
    ]);
    expect(events[0]).toMatchObject({ flight: 'ZZ7' });
    expect(rejected).toMatchObject([{ line: 4, detail: 'dep_delay has no value' }]);
  });
});

it('knows the airports of 1987 to 2008 that have closed or lie abroad', async () => {
  const { times } = await read(
    flightsOf(...['UCA', 'PFN', 'YAP', 'ROR'].map((code) => `1989-04-04,${code},GUM,1200,0,2300,,0,0`)),
  );
  expect(times).toEqual(['16', '17', '02', '03'].map((hour) => `DEPARTURE 1989-04-04T${hour}:00:00Z`));
});

describe('five-digit airport ids', () => {
  const october = flightsOf('2015-10-15,12478,12892,900,0,1200,0,0,0');

  it('are rejected with the cause and the cure', async () => {
    const detail = expect.stringMatching(/12478 is a BTS airport id.*--airports.*AIRPORT_ID and AIRPORT/);
    expect((await read(october)).rejected).toMatchObject([{ reason: 'numeric-airport-id', detail }]);
  });

  it('become codes when a table of ids is given', async () => {
    const ids = fileOf('AIRPORT_ID,AIRPORT,AIRPORT_IS_LATEST\n12478,JFK,1\n12478,IDL,0\n12892,LAX,1\n');
    const references = await readReferenceFile(ids, 'airports', pipelines, expect.unreachable);
    const { events } = await read(october, { references });
    expect(events[1]).toMatchObject({ origin: 'JFK', destination: 'LAX', time: Date.parse('2015-10-15T19:00Z') });
  });

  const IDS = 'Code,Description\n12478,"Quay, NY: Quay Field"\n12892,"Lee, CA: Lee Field"\n99999,Unknown Point';
  const CODES = 'Code,Description\nJFK,"Quay, NY: Quay Field"\nQQQ,"Quay, NY: Quay Field"\nLAX,"Lee, CA: Lee Field"';
  const readWith = async (files) =>
    read(october, { references: await readReferenceFile(folderOf(files), 'airports', pipelines, expect.unreachable) });

  it.each([
    ['a dead code last', { a: 'AIRPORT_ID,AIRPORT\n12478,JFK\n12478,QQQ\n12892,QQR\n12892,LAX' }],
    [
      'a new code that is not known',
      { a: 'AIRPORT_ID,AIRPORT,AIRPORT_IS_LATEST\n12478,JFK,0\n12478,QQQ,1\n12892,LAX,1\n12892,SFO,0' },
    ],
    ['the pair of lists', { a: IDS, b: CODES }],
    ['the pair the other way round', { a: CODES, b: IDS }],
  ])('take the known code from %s', async (_, files) => {
    expect((await readWith(files)).events[0]).toMatchObject({ origin: 'JFK', destination: 'LAX' });
  });

  it('do not follow a former code to another state', async () => {
    const a = 'AIRPORT_ID,AIRPORT,AIRPORT_STATE_CODE,AIRPORT_IS_LATEST\n12478,JFK,AK,0\n12478,QQQ,AK,1\n12892,LAX,CA,1';
    expect((await readWith({ a })).rejected).toMatchObject([{ reason: 'unknown-airport' }]);
  });

  it('ask for the other half of the pair', async () => {
    expect((await readWith({ a: IDS })).rejected[0].detail).toContain('L_AIRPORT.csv too');
  });
});

import { describe, expect, it } from 'vitest';
import { readReferenceFile } from './read-reference.ts';
import { fileOf } from './testing/files.ts';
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
});

import { describe, expect, it } from 'vitest';
import { flightSource } from '../pipelines/flights/input/source.ts';
import { lacksDetails } from './reading-options.ts';
import { sample } from './testing/files.ts';
import { FLIGHT_HEADER, read, TRIP_HEADER } from './testing/read.ts';

const FLIGHT = '2015-01-15,JFK,BOS,900,3,1000,45,0,0';
const TRIP = '2019-01-15 10:00:00,2019-01-15 10:10:00,1,4,7';
const CAUSES = {
  carrierDelayMin: 1,
  weatherDelayMin: 2,
  nasDelayMin: 3,
  securityDelayMin: 4,
  lateAircraftDelayMin: 35,
};
const DEPARTURE = { kind: 'DEPARTURE', distanceMiles: 187, taxiOutMin: 20, diverted: false, taxiInMin: null };
const ARRIVAL = { kind: 'ARRIVAL', distanceMiles: 187, taxiOutMin: null, diverted: null, taxiInMin: 6, ...CAUSES };

describe('a flight keeps its details', () => {
  it.each([
    'Distance,TaxiOut,TaxiIn,AirTime,CarrierDelay,WeatherDelay,NASDelay,SecurityDelay,LateAircraftDelay',
    'DISTANCE,TAXI_OUT,TAXI_IN,AIR_TIME,AIRLINE_DELAY,WEATHER_DELAY,AIR_SYSTEM_DELAY,SECURITY_DELAY,LATE_AIRCRAFT_DELAY',
    'distance,taxi_out,taxi_in,air_time,DELAY_DUE_CARRIER,DELAY_DUE_WEATHER,DELAY_DUE_NAS,DELAY_DUE_SECURITY,DELAY_DUE_LATE_AIRCRAFT',
  ])('under %s', async (names) => {
    const { events, warnings } = await read(`${FLIGHT_HEADER},${names}\n${FLIGHT},187.00,20,"6",40.0,1,2,3,4,35`);
    expect(events).toMatchObject([DEPARTURE, { ...ARRIVAL, airTimeMin: 40 }]);
    expect(warnings).toEqual([]);
  });

  it.each([
    '2008,1,15,2,903,900,1045,1000,ZZ,7,N1,102,60,76,45,3,JFK,BOS,187,6,20,0,,0,1,2,3,4,35',
    '2015,1,15,4,ZZ,7,N1,JFK,BOS,0900,0903,3,20,0923,60,102,76,187,1039,6,1000,1045,45,0,0,,3,4,1,35,2',
    ['D', 'A']
      .map(
        (type) =>
          `ZZ,7,N1,JFK,BOS,2015-01-15 09:00,4,60,2015-01-15 10:00,2015-01-15 09:03,20,187,6,2015-01-15 10:45,false,0,,3,4,1,35,2,,,${type}`,
      )
      .join('\n'),
  ])('without a header: %s', async (text) => {
    expect((await read(text)).events).toMatchObject([DEPARTURE, ARRIVAL]);
  });

  it('when it is cancelled or diverted', async () => {
    const rows = ['2015-01-15,JFK,BOS,900,,1000,,1,0,b,20', '2015-01-15,JFK,BOS,900,3,1000,,0,1,N,20'];
    expect((await read([`${FLIGHT_HEADER},CANCELLATION_REASON,TAXI_OUT`, ...rows].join('\n'))).events).toMatchObject([
      { kind: 'CANCELLATION', cancellationCode: 'B', taxiOutMin: null, diverted: null },
      { kind: 'DEPARTURE', cancellationCode: null, taxiOutMin: 20, diverted: true },
    ]);
  });

  it('but for odd values, which are counted and cost no row', async () => {
    const rows = ['soon', '-5', '1.5', '1e12', 'NA', '', '7'].map((cell) => `${FLIGHT},${cell},1`);
    const rejected = `${FLIGHT.replace('45', 'x')},soon,1`;
    const { events, warnings } = await read([`${FLIGHT_HEADER},TAXI_OUT,TaxiOut`, ...rows, rejected].join('\n'));
    const departures = events.filter(({ kind }) => kind === 'DEPARTURE');
    expect(departures.map(({ taxiOutMin }) => taxiOutMin)).toEqual([...Array(6).fill(null), 7]);
    expect(warnings).toEqual([expect.stringMatching(/TAXI_OUT has an odd value.* in 4 rows; first at line 2: "soon"/)]);
  });
});

describe("a trip's end has the whole trip", () => {
  const MONEY = {
    milesHundredths: 250,
    fareCents: 1000,
    tipCents: 200,
    tollsCents: 576,
    totalCents: 1876,
    paymentType: 1,
  };
  const TIMES = '2015-01-15 10:00:00,2015-01-15 10:10:00';

  it.each([
    `${TRIP_HEADER},Trip_Distance,Fare_Amt,Tip_Amt,Tolls_Amt,Total_Amt,Payment_Type\n${TIMES},1,4,7,2.5,10,2,5.76,18.76,Credit`,
    `1,${TIMES},1,2.5,1,N,4,7,1,10,0.2,0.5,2,5.76,0.3,18.76,0`,
    `1,${TIMES},N,1,4,7,1,2.5,10,0.2,0.5,2,5.76,,0.3,18.76,1,1`,
    `VTS,${TIMES},1,2.5,-73.98,40.75,1,,-73.95,40.68,CRD,10,0.5,0.5,2,5.76,18.76`,
    `1,${TIMES},1,2.5,-73.98,40.75,1,N,-73.95,40.68,1,10,0.2,0.5,2,5.76,0.3,18.76`,
    `1,${TIMES},N,1,-73.98,40.75,-73.95,40.68,1,2.5,10,0.5,0.5,2,5.76,,18.76,1,1,,`,
    `1,${TIMES},N,1,-73.98,40.75,-73.95,40.68,1,2.5,10,0.2,0.5,2,5.76,,0.3,18.76,1,1`,
    `M1,H1,${TIMES},600,2.5,-73.98,40.75,-73.95,40.68,CRD,10,0.5,0.5,2,5.76,18.76`,
  ])('in %s', async (text) => {
    const [start, end] = (await read(text)).events;
    expect(start).toMatchObject({ pickupTime: null, totalCents: null });
    expect(end).toMatchObject({
      ...MONEY,
      pickupTime: start.time,
      pickupZoneId: start.zoneId,
      pickupLongitude: start.longitude,
    });
  });

  it.each([
    ['1.005', 101],
    ['-1.005', -101],
    ['2.674', 267],
    ['"2,5"', 250],
    ['"$1,250.00"', 125_000],
    ['($3.50)', -350],
    ['"1,263"', 126_300],
    ['"-1.250,5"', -125_050],
    ['1 250.5', 125_050],
    ['1e30', null],
    ['free', null],
  ])('with %s as %s cents', async (cell, cents) => {
    expect((await read(`${TRIP_HEADER},tip_amount\n${TRIP},${cell}`)).events[1].tipCents).toBe(cents);
  });

  it('but not an amount that may have decimals or thousands', async () => {
    const { events } = await read(`${`${TRIP_HEADER},trip_miles,tips\n${TRIP}`.replaceAll(',', ';')};1,263;1.263`);
    expect(events[1]).toMatchObject({ milesHundredths: 126, tipCents: null });
  });

  it('in a file with a row for each event, whichever comes first', async () => {
    const row = (trip, isEnd, minute, zone) => `${trip},${isEnd},2019-01-15 10:${minute}:00,${zone},1,2.5,1,9.5,1`;
    const rows = [row(1, 0, 10, 4), row(2, 1, 30, 7), row(3, 1, 40, 7), row(1, 1, 20, 7), row(2, 0, 15, 9)];
    const ends = (await read(rows.join('\n'))).events.filter(({ kind }) => kind === 'END');
    expect(ends.map(({ trip, pickupZoneId, totalCents }) => [trip, pickupZoneId, totalCents])).toEqual([
      ['1', 4, 950],
      ['2', 9, 950],
      ['3', null, 950],
    ]);
  });

  it('in nycTaxiRides', async () => {
    const { events } = await read('1,END,2013-05-01 10:20:00,2013-05-01 10:00:00,-73.9,40.7,-73.8,40.6,2');
    expect(events).toMatchObject([
      { pickupTime: Date.parse('2013-05-01T14:00Z'), pickupLongitude: -73.9, longitude: -73.8 },
    ]);
  });

  it('and refunds are counted', async () => {
    const { events, warnings } = await read(`${TRIP_HEADER},total_amount\n${TRIP},9\n${TRIP},-9\n${TRIP},-2`);
    expect([events.length, warnings]).toEqual([6, [expect.stringMatching(/refund .* in 2 rows.*first at line 3/)]]);
  });
});

describe('--keep-column', () => {
  const text = `${FLIGHT_HEADER},Gate No\n${FLIGHT},"007, ""B"""\n${FLIGHT},NA`;

  it('keeps text under the given name, and makes it another reading', async () => {
    const [kept, plain] = [await read(text, { keep: ['gate_no'] }), await read(text)];
    expect(kept.events.map(({ extra }) => extra)).toEqual([
      { gate_no: '007, "B"' },
      { gate_no: '007, "B"' },
      null,
      null,
    ]);
    expect(kept.digests).toEqual(plain.digests);
    expect(kept.readingOptions).not.toEqual(plain.readingOptions);
  });

  it('works on Parquet', async () => {
    const { events } = await read(sample('flights-typed.parquet'), { keep: ['dest'] });
    expect(events[0].extra).toEqual({ dest: 'BOS' });
  });

  it('names the nearest columns if no file has it', async () => {
    await expect(read(text, { keep: ['gates'] })).rejects.toThrow(/no file.*"Gate No"/);
  });
});

it('a file that was stored without details is told from one that has them', async () => {
  const { readingOptions } = await read(`${FLIGHT_HEADER}\n${FLIGHT}`, { ignoresOffsets: true });
  const lacks = (options) => lacksDetails(flightSource, options);
  expect(['', '--ignore-offsets', readingOptions[0]].map(lacks)).toEqual([true, true, false]);
});

import { gzipSync } from 'node:zlib';
import { type ColumnSource, parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, it } from 'vitest';
import { sample, zipOf } from './testing/files.ts';
import { read, TRIP_HEADER } from './testing/read.ts';

describe('taxi trips', () => {
  it('takes the later end on the night the clocks went back, and on no other', async () => {
    const rows = ['2018-11-04 01:50:00,2018-11-04 01:10:00,1,4,7', '2018-11-05 01:50:00,2018-11-05 01:10:00,1,4,7'];
    const { times, rejected } = await read([TRIP_HEADER, ...rows].join('\n'));
    expect(times).toEqual(['START 2018-11-04T05:50:00Z', 'END 2018-11-04T06:10:00Z']);
    expect(rejected).toMatchObject([{ line: 3, reason: 'ends-before-start' }]);
  });

  it.each([
    ['-1,4,7', 'bad-value'],
    ['3000000000,4,7', 'bad-value'],
    ['1.5,4,7', 'bad-value'],
    ['1,4,', 'missing-value'],
  ])('rejects the whole trip for %s', async (rest, reason) => {
    const { events, rejected } = await read(`${TRIP_HEADER}\n2019-01-15 10:00:00,2019-01-15 10:10:00,${rest}`);
    expect(rejected).toMatchObject([{ reason }]);
    expect(events).toEqual([]);
  });

  it.each([
    'dispatching_base_num,pickup_datetime,dropOff_datetime,PUlocationID,DOlocationID,SR_Flag\nB09999,@,,7,',
    'B09999,@,,7,,B09998',
    'HV0009,B09999,@,,7,',
  ])('reads for-hire records, which may lack a zone: %j', async (text) => {
    const { events } = await read(text.replace('@', '2019-01-15 10:00:00,2019-01-15 10:10:00'));
    expect(events).toMatchObject([
      { passengers: 0, zoneId: null },
      { passengers: 0, zoneId: 7 },
    ]);
  });

  it.each([
    ['yellow', 'CMT,@,3,1.5,-73.98,40.75,1,N,-73.94,40.67,CSH,7,0,0.5,0,0,7.5'],
    ['green', '2,@,N,1,-73.98,40.75,-73.94,40.67,3,1.5,7,0,0.5,0,0,,7.5,2,1'],
  ])('knows the %s layout with coordinates without a header', async (_, row) => {
    const { events } = await read(row.replace('@', '2014-01-15 10:00:00,2014-01-15 10:10:00'));
    expect(events).toMatchObject([{ passengers: 3, longitude: -73.98 }, { latitude: 40.67 }]);
  });

  it('takes a time with a foreign offset only when told to ignore offsets', async () => {
    const text = `${TRIP_HEADER}\n2019-01-15T10:00:00.000+02:00,2019-01-15T10:10:00.000-08:00,1,4,7`;
    expect((await read(text)).rejected[0].detail).toContain('--ignore-offsets');
    expect(await read(text, { ignoresOffsets: true })).toMatchObject({
      times: ['START 2019-01-15T15:00:00Z', 'END 2019-01-15T15:10:00Z'],
      readingOptions: ['details --ignore-offsets'],
    });
  });

  it('reads coordinates, with decimal commas too', async () => {
    const { events } = await read(
      'pickup_datetime;dropoff_datetime;passenger_count;pickup_longitude;pickup_latitude;dropoff_longitude;dropoff_latitude\n' +
        '2015-01-15 10:00;2015-01-15 10:10;;-73,78;40,645;;',
    );
    expect(events).toMatchObject([
      { trip: '2', passengers: 0, zoneId: null, longitude: -73.78, latitude: 40.645 },
      { trip: '2', passengers: 0, zoneId: null, longitude: null, latitude: null },
    ]);
  });

  it.each([
    ['yellow', '1,2019-01-15 10:00:00,2019-01-15 10:10:00,3,1.5,1,N,4,7,1,7,0.5,0.5,1,0,0.3,9.3,'],
    ['green', '1,2019-01-15 10:00:00,2019-01-15 10:10:00,N,1,4,7,3,1.5,7,0.5,0.5,1,0,,0.3,9.3,1,1,'],
    ['event', '9,0,2019-01-15T10:00:00.000Z,4,3,0,0,0,1\n9,1,2019-01-15T10:10:00.000Z,7,3,1.5,1,9.3,1'],
  ])('knows the %s layout without a header', async (_, rows) => {
    expect((await read(rows)).events).toMatchObject([
      { kind: 'START', time: Date.parse('2019-01-15T15:00Z'), passengers: 3, zoneId: 4 },
      { kind: 'END', time: Date.parse('2019-01-15T15:10Z'), passengers: 3, zoneId: 7 },
    ]);
  });

  it.each(['', ',501,502', ',501,502,'])(
    'ends a nycTaxiRides trip at its later time and end point (%s)',
    async (ids) => {
      const rows = [
        '1,START,2013-05-01 10:00:00,1970-01-01 00:00:00',
        '1,END,2013-05-01 10:20:00,2013-05-01 10:00:00',
        '2,END,2013-05-01 10:00:00,2013-05-01 10:30:00',
      ];
      const { times, events } = await read(rows.map((row) => `${row},-73.9,40.7,-73.8,40.6,2${ids}\n`).join(''));
      expect(times).toEqual(['START 2013-05-01T14:00:00Z', 'END 2013-05-01T14:20:00Z', 'END 2013-05-01T14:30:00Z']);
      expect(events).toMatchObject([{ longitude: -73.9 }, { longitude: -73.8 }, { latitude: 40.6, passengers: 2 }]);
    },
  );
});

describe('Parquet', () => {
  const starts = ['10:00', '10:05', '10:30'].map((time) => new Date(`2019-01-15T${time}Z`));
  const ends = ['10:10', '10:25', '10:20'].map((time) => new Date(`2019-01-15T${time}Z`));
  const timeColumns: ColumnSource[] = [
    { name: 'tpep_pickup_datetime', type: 'TIMESTAMP', data: starts },
    { name: 'tpep_dropoff_datetime', type: 'TIMESTAMP', data: ends },
  ];
  const column = (name: string, type: 'INT32' | 'INT64' | 'DOUBLE', values: (number | null)[]): ColumnSource => ({
    name,
    type,
    data: values.map((value) => (type === 'INT64' && value !== null ? BigInt(value) : value)),
  });
  /** A zstd frame of one raw block: Node 20 has no compressor. */
  const storeAsZstd = (input: Uint8Array) => {
    const header = Buffer.from('28b52ffda000000000000000', 'hex');
    header.writeUInt32LE(input.length, 5);
    header.writeUIntLE((input.length << 3) | 1, 9, 3);
    return Buffer.concat([header, input]);
  };
  const parquet = (columnData: ColumnSource[], codec: 'GZIP' | 'SNAPPY' | 'ZSTD' = 'SNAPPY') =>
    Buffer.from(
      parquetWriteBuffer({ columnData, codec, rowGroupSize: 2, compressors: { GZIP: gzipSync, ZSTD: storeAsZstd } }),
    );
  const trips = (ids: 'INT32' | 'INT64', passengers: 'DOUBLE' | 'INT64') => [
    ...timeColumns,
    column('fare_amount', 'DOUBLE', [9.5, 12, 7]),
    column('passenger_count', passengers, [2, null, 1]),
    column('PULocationID', ids, [4, 132, 1]),
    column('DOLocationID', ids, [7, 264, 1]),
  ];
  const expected = [
    { kind: 'START', time: Date.parse('2019-01-15T15:00Z'), trip: '1', passengers: 2, zoneId: 4 },
    { kind: 'END', time: Date.parse('2019-01-15T15:10Z'), trip: '1', passengers: 2, zoneId: 7 },
    { kind: 'START', time: Date.parse('2019-01-15T15:05Z'), trip: '2', passengers: 0, zoneId: 132 },
    { kind: 'END', time: Date.parse('2019-01-15T15:25Z'), trip: '2', passengers: 0, zoneId: 264 },
  ];

  it.each([
    ['INT64', 'DOUBLE', 'GZIP'],
    ['INT32', 'INT64', 'ZSTD'],
    ['INT32', 'DOUBLE', 'SNAPPY'],
    ['INT64', 'INT64', 'SNAPPY'],
  ] as const)('gives the same events for %s ids, %s passengers and %s pages', async (ids, passengers, codec) => {
    const { events, rejected } = await read(parquet(trips(ids, passengers), codec));
    expect(events).toMatchObject(expected);
    expect(rejected).toMatchObject([{ line: 3, reason: 'ends-before-start' }]);
    expect(JSON.parse(String(rejected[0]?.bytes))).toMatchObject({ tpep_pickup_datetime: '2019-01-15T10:30:00.000' });
  });

  it.each([
    ['new-york', false, ['07-01T02:30', '11-04T06:10']],
    ['berlin', false, ['07-01T02:30', '11-04T06:10']],
    ['berlin', true, ['07-01T08:30', '11-04T12:10']],
    ['utc', false, ['07-01T06:30', '11-04T11:10']],
    ['offset', false, []],
    ['offset', true, ['07-01T08:30', '11-04T13:10']],
  ])('reads the times of a column in %s (ignoring offsets: %s)', async (zone, ignoresOffsets, starts) => {
    const { times, rejected } = await read(sample(`trips-${zone}.parquet`), { ignoresOffsets });
    expect(times.filter((time) => time.startsWith('START'))).toEqual(starts.map((time) => `START 2018-${time}:00Z`));
    expect(rejected).toHaveLength(2 - starts.length);
  });

  it("finds the zone in pandas's own note, and refuses one that is unknown", async () => {
    const inZone = (timezone) => {
      const value = JSON.stringify({ columns: timeColumns.map(({ name }) => ({ name, metadata: { timezone } })) });
      const kvMetadata = [{ key: 'pandas', value }];
      return read(Buffer.from(parquetWriteBuffer({ columnData: trips('INT32', 'DOUBLE'), kvMetadata })));
    };
    expect((await inZone('US/Eastern')).times[0]).toBe('START 2019-01-15T10:00:00Z');
    await expect(inZone('Mars/Base')).rejects.toThrow('time zone "Mars/Base"');
  });

  it("reads Arrow's other types: a day in a zone, times of day, decimals and flags", async () => {
    const { times } = await read(sample('flights-typed.parquet'));
    expect(times).toEqual(['DEPARTURE 2015-01-15T14:03:00Z', 'ARRIVAL 2015-01-15T15:07:00Z']);
  });

  it('is read inside gzip and zip', async () => {
    const file = parquet(trips('INT32', 'DOUBLE'));
    expect((await read(gzipSync(file))).events).toMatchObject(expected);
    expect((await read(zipOf({ trips: file }))).events).toMatchObject(expected);
  });

  it('is refused without a needed column, or cut short', async () => {
    const columns = trips('INT32', 'DOUBLE');
    await expect(read(parquet(columns.slice(0, -1)))).rejects.toThrow('lacks the column DOLocationID');
    await expect(read(parquet(columns).subarray(0, -9))).rejects.toThrow('Parquet file is truncated');
  });

  it('keeps its columns in step through a row group of several slices', async () => {
    const ids = Array.from({ length: 140_000 }, (_, index) => index + 1);
    const columnData = [
      ...timeColumns.map((times) => ({ ...times, data: ids.map(() => starts[0]) })),
      ...['passenger_count', 'PULocationID', 'DOLocationID'].map((name) => column(name, 'INT32', ids)),
    ];
    const { events } = await read(Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: ids.length })));
    const inStep = events.filter((e) => 'trip' in e && e.zoneId === Number(e.trip) && e.passengers === e.zoneId);
    expect(inStep.length).toBe(2 * ids.length);
  });
});

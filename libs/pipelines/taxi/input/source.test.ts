import { expect, it } from 'vitest';
import { outcomeOf } from '../../input/testing/outcome.ts';
import { taxiSource } from './source.ts';

const noZones = taxiSource.lookup([]);
const parse = (line: string) => outcomeOf(() => taxiSource.parseLine(line, noZones, 0));

it('reads a line in New York time, though it ends in Z', () => {
  const time = Date.parse('2018-07-01T14:00Z');
  const event = { kind: 'END', time, trip: '17', passengers: 0, zoneId: 132 };
  expect(parse('17,1,2018-07-01T10:00:00.000Z,132,,1.5,1,9.3,2')).toMatchObject({ event, reading: time });
});

it('skips a header and rejects a bad line', () => {
  expect(parse('tripID,start_stop,timestamp,locationID,passenger_count,a,b,c,d')).toBeUndefined();
  expect(parse('17,2,2018-07-01T10:00:00.000Z,132,1,1.5,1,9.3,2')).toContain('bad-value: start_stop "2"');
});

it('knows the borough of a zone, unless the table says otherwise', () => {
  const lookup = taxiSource.lookup([{ table: 'zones', key: '4', fields: { borough: 'Yonkers' } }]);
  expect([4, 1, 132, 264, 999].map((id) => noZones.borough(id))).toEqual([
    'Manhattan',
    'EWR',
    'Queens',
    'Unknown',
    'Unknown',
  ]);
  expect([lookup.borough(4), lookup.borough(132)]).toEqual(['Yonkers', 'Queens']);
});

it.each([
  ['Times Square', -73.9855, 40.758, 'Manhattan'],
  ['Roosevelt Island', -73.9496, 40.7618, 'Manhattan'],
  ['Marble Hill, on the mainland', -73.9105, 40.8762, 'Manhattan'],
  ['Yankee Stadium', -73.9262, 40.8296, 'Bronx'],
  ['Rikers Island', -73.8825, 40.7915, 'Bronx'],
  ['Coney Island', -73.9787, 40.5755, 'Brooklyn'],
  ['JFK', -73.7822, 40.6446, 'Queens'],
  ['Todt Hill', -74.1035, 40.6, 'Staten Island'],
  ['the Hudson', -74.015, 40.76, 'Unknown'],
  ['Hoboken', -74.0324, 40.744, 'Unknown'],
  ['a meter without a position', 0, 0, 'Unknown'],
  ['no number', Number.NaN, 40.758, 'Unknown'],
])('finds the borough of %s', (_, longitude, latitude, borough) => {
  // The second answer comes from the grid.
  expect([1, 2].map(() => noZones.boroughAt(longitude, latitude))).toEqual([borough, borough]);
});

it('leaves no gap along the streets between Brooklyn and Queens', () => {
  const found = new Set();
  for (let latitude = 40.69; latitude < 40.705; latitude += 0.0003) {
    for (let longitude = -73.93; longitude < -73.86; longitude += 0.000_005)
      found.add(noZones.boroughAt(longitude, latitude));
  }
  expect([...found].sort()).toEqual(['Brooklyn', 'Queens']);
});

it('reads plain lines of the zone table', () => {
  const read = (line) => outcomeOf(() => taxiSource.references[0].parseLine(line));
  expect(read('7,"QUEENS","Astoria, north","Boro Zone"')).toEqual([
    { table: 'zones', key: '7', fields: { borough: 'Queens', name: 'Astoria, north' } },
  ]);
  expect(read('"LocationID","Borough","Zone","service_zone"')).toEqual([]);
  expect(read('seven,Queens')).toContain('bad-value');
});

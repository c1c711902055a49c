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

it('calls a zone that the table lacks Unknown', () => {
  const lookup = taxiSource.lookup([{ table: 'zones', key: '4', fields: { borough: 'Manhattan' } }]);
  expect([lookup.borough(4), lookup.borough(999)]).toEqual(['Manhattan', 'Unknown']);
  expect([lookup.hasZones, noZones.hasZones]).toEqual([true, false]);
});

import { expect, it } from 'vitest';
import { outcomeOf } from '../../input/testing/outcome.ts';
import { flightSource } from './source.ts';

const lookup = flightSource.lookup([]);
const parse = (line: string) => outcomeOf(() => flightSource.parseLine(line, lookup, 0));
const at = (time: string) => Date.parse(`2015-01-15T${time}Z`);

function lineOf(type: string, order = '""', tail = 'N1') {
  const schedule = '2015-01-15T09:00:00.000Z,4,360,2015-01-15 12:00:00';
  return `ZZ,7,${tail},JFK,LAX,${schedule},2015-01-15 09:10:00,,,,2015-01-15 12:20:00,false,false,,,,,,,"",${order},${type}`;
}

it.each([
  ['D', { kind: 'DEPARTURE', time: at('14:10'), departure: null }, '13:10'],
  ['A', { kind: 'ARRIVAL', time: at('20:20'), departure: at('14:10'), scheduledArrival: at('20:00') }, '16:20'],
  ['C', { kind: 'CANCELLATION', time: at('14:00'), flight: 'ZZ7' }, '13:00'],
])('times %s at its own airport, and reads the clock at UTC-4', (type, event, reading) => {
  expect(parse(`${lineOf(type)}\r\n`)).toMatchObject({ event, reading: at(reading) });
});

it('reads the clock from orderColumn where there is one', () => {
  expect(parse(lineOf('A', '2015-01-15 12:17:00'))).toMatchObject({ reading: at('16:17') });
});

it('skips a header', () => {
  expect(parse(`\ufeffairline${',x'.repeat(23)},INFOTYPE`)).toBeUndefined();
});

it.each([
  [' ', 'empty-message'],
  ['junk', 'malformed-row: 1 field instead of 25'],
  [`${lineOf('D')}\n${lineOf('A')}`, 'malformed-row: more than one line'],
  [lineOf('X'), 'bad-value: infoType "X"'],
  [lineOf('D', '', 'N'.repeat(65)), 'longer than 64'],
  [lineOf('D').replace('LAX', 'QQQ'), 'unknown-airport: destAirport "QQQ"'],
  [lineOf('D').replace('2015-01-15 09:10', '15/01/2015 09:10'), 'is day first'],
])('rejects %j', (line, fault) => {
  expect(parse(line)).toContain(fault);
});

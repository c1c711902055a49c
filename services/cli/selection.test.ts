import { expect, it } from 'vitest';
import { UsageError } from '../../libs/service/errors.ts';
import { passes } from './select-in-memory.ts';
import { parseFilters, settleCase } from './selection.ts';

const columns = { state: 'text', name: 'text', day: 'day', at: 'instant', flights: 'integer' };
const row = (state, name, at, flights) => ({
  state,
  name,
  at: Date.parse(at),
  day: Math.floor(Date.parse(at) / 864e5),
  flights,
});
const ROWS = [
  row('NY', 'Bill and Hillary', '2008-01-14T23:59:59.999Z', 1),
  row('NY', "O'Hare", '2008-01-15T00:00Z', 2),
  row('CA', 'a', '2008-01-15T23:59:59.999Z', 3),
  row('TX', 'A', '2008-01-16T00:00Z', 4),
  row('TX', 'x and day=1', '2008-02-01T00:00Z', 5),
];

async function select(text) {
  const said = [];
  const hasRow = (filter) => ROWS.some((one) => passes(one, filter));
  const filters = await settleCase(parseFilters({ name: 't', columns }, text), hasRow, (line) => said.push(line));
  const found = ROWS.filter((one) => filters.every((filter) => passes(one, filter)));
  return found.map(({ flights }) => flights).join('') + said.join();
}

it.each([
  ['state=NY', '12'],
  ['state=ny', '12'],
  ['state!=ny', '345'],
  ['STATE == NY', '12'],
  ['state<>NY', '345'],
  ["state='NY'", '12'],
  ['state = "ny" AND flights>1', '2'],
  ['state=TX and day>=2008-01-16 && flights<5', '4'],
  ['name=a', '3'],
  ['name=Bill and Hillary', '1'],
  ["name=O'Hare", '2'],
  ["name='O''Hare'", '2'],
  ["name='x and day=1'", '5'],
  ['at=2008-01-15', '23'],
  ['at!=2008-01-15', '145'],
  ['at<=2008-01-15', '123'],
  ['at>2008-01-15', '45'],
  ['at>=2008-01-15', '2345'],
  ['at<2008-01-15', '1'],
  ['at=2008-01-14T19:00-05:00', '2'],
  ['day=2008-01', '1234'],
  ['state=NY or CA', 'No row has the state "NY or CA". --where compares with one whole value.'],
])('--where %s', async (text, found) => {
  expect(await select(text)).toBe(found);
});

it.each([
  ['state=NY or state=CA', 'does not understand "or state=CA"'],
  ["state='NY' 'CA'", `does not understand "'CA'"`],
  ['state in (NY, CA)', 'does not understand "state in (NY, CA)"'],
  ['state=NY and city=x', 't has no column "city"'],
  ['day=2008-02-30', 'day takes a day'],
  ['day=2008-01-15T10:00', 'day takes a day'],
  ['at=2008-01-15T25:00', 'at takes a UTC time'],
  ['flights=>3', 'flights takes a number, not ">3"'],
])('--where %s is refused', async (text, message) => {
  await expect(select(text)).rejects.toThrow(message);
  await expect(select(text)).rejects.toThrow(UsageError);
});

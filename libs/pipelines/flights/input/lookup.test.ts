import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { TimeZone } from '../../../streams/time-zone.ts';
import { outcomeOf } from '../../input/testing/outcome.ts';
import { FlightLookup } from './lookup.ts';

const airport = (key: string, fields: Record<string, string>) => ({ table: 'airports', key, fields });
const builtIn = new FlightLookup([]);

it('has airports built in, closed and overseas ones too', () => {
  expect(['JFK', 'DCA', 'PFN', 'GUM', 'STT'].map((code) => builtIn.airport(code)?.state).join()).toBe('NY,VA,FL,GU,VI');
  expect(builtIn.airport('JFK')).toBe(builtIn.airport('JFK'));
  expect(['QQQ', 'jfk', '', 'JFK|NY'].map((code) => builtIn.airport(code))).toEqual(Array(4).fill(undefined));
});

it('overrides field by field, later rows last', () => {
  const lookup = new FlightLookup([airport('JFK', { name: 'A', city: 'B' }), airport('JFK', { name: 'Idlewild' })]);
  expect(lookup.airport('JFK')).toMatchObject({ name: 'Idlewild', city: 'B', state: 'NY' });
  expect(lookup.airport('JFK')?.zone).toBe(TimeZone.named('America/New_York'));
});

it("gives a new airport its state's zone only where the state has one", () => {
  const lookup = new FlightLookup([airport('QQA', { state: 'CO' }), airport('QQB', { state: 'TX' })]);
  expect(lookup.airport('QQA')?.zone).toBe(TimeZone.named('America/Denver'));
  expect(outcomeOf(() => lookup.requireAirport('QQB', 'origin'))).toMatch(
    /unknown-airport.*TimezoneName in --airports/,
  );
});

it("lists the zones of a state's airports, given ones included", () => {
  const lookup = new FlightLookup([airport('QQA', { state: 'TX', zone: 'America/Phoenix' })]);
  const zones = lookup.zonesOf('TX');
  expect(['Chicago', 'Denver', 'Phoenix'].every((city) => zones.includes(TimeZone.named(`America/${city}`)))).toBe(
    true,
  );
  expect(zones).toHaveLength(3);
});

it('knows only years of building after 1900', () => {
  const lookup = new FlightLookup(
    ['1900', '1999'].map((key) => ({ table: 'planes', key, fields: { yearBuilt: key } })),
  );
  expect([lookup.yearBuilt('1900'), lookup.yearBuilt('1999')]).toEqual([undefined, 1999]);
});

const realData = process.env.TAXIWAY_REAL_DATA;

it.skipIf(!realData)(
  'agrees with every airport of the real data in state and offsets (needs TAXIWAY_REAL_DATA)',
  () => {
    const instants = [1990, 2008, 2023].flatMap((year) => [Date.UTC(year, 0), Date.UTC(year, 6)]);
    const [, ...lines] = readFileSync(join(realData ?? '', 'expected/airports.csv'), 'utf8')
      .trim()
      .split(/\r?\n/);
    expect(lines.length).toBeGreaterThan(300);
    for (const [code = '', state, zone = ''] of lines.map((line) => line.split(','))) {
      const found = builtIn.airport(code);
      const offsets = instants.map((instant) => TimeZone.named(zone).offsetAt(instant));
      expect([code, found?.state, instants.map((instant) => found?.zone.offsetAt(instant))]).toEqual([
        code,
        state,
        offsets,
      ]);
    }
  },
);

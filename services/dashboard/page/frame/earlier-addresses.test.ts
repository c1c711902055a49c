import { expect, test } from 'vitest';
import { upgraded } from './earlier-addresses.ts';

test.each([
  ['#plugins', { view: 'tables' }],
  ['?day=2008-01-22#health', { view: 'status', day: '2008-01-22' }],
  [
    '?day=2008-01-22&state=IL&measure=arrivals',
    { view: 'states', day: '2008-01-22', state: 'IL', measure: 'arrivals' },
  ],
  [
    '?day=2008-01-01&flight-anomalies-day=2008-01-05&rule=surge',
    { view: 'crowding', day: '2008-01-05', rule: 'surge' },
  ],
  ['?state=IL&month=2025-11#taxis', { view: 'taxis', day: '2025-11-01' }],
  ['?trips.period=2025-11&trips.key=a+', { view: 'table', table: 'trips', day: '2025-11-01', key: 'a ' }],
  ['?day=2008-01-22', undefined],
  ['?view=table&table=trips&measure=fare', undefined],
])('%s', (address, choices) => {
  const { searchParams, hash } = new URL(address, 'http://localhost');
  expect(upgraded(Object.fromEntries(searchParams), hash)).toEqual(choices);
});

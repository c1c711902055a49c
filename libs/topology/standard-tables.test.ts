import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TestDriver } from '../memory/test-driver.ts';
import { flights, taxi } from '../pipelines/public.ts';
import { HOUR_MS, MINUTE_MS } from '../streams/time.ts';
import { newYork } from './testing/events.ts';

const ZONES = { JFK: 'America/New_York', LAX: 'America/Los_Angeles', GUM: 'Pacific/Guam' };
const CALENDARS = Object.fromEntries(
  Object.entries(ZONES).map(([code, timeZone]) => [code, new Intl.DateTimeFormat('en-CA', { timeZone })]),
);
/** A month ends, and the clocks go back, within the 60 hours from here. */
const START = Date.UTC(2015, 9, 31);

const total = (values) => (values.every((value) => value === null) ? null : values.reduce((a, b) => a + b, 0));
const atTenths = (values, tenths) =>
  values
    .filter((value) => value !== null)
    .sort((a, b) => a - b)
    .find((_, index, all) => 10 * (index + 1) >= tenths * all.length) ?? null;

function expectRows(driver, table, things, keyOf, figuresOf) {
  const groups = new Map();
  for (const thing of things) {
    const id = JSON.stringify(keyOf(thing));
    groups.set(id, [...(groups.get(id) ?? []), thing]);
  }
  const expected = [...groups.values()].map((group) => ({ ...keyOf(group[0]), ...figuresOf(group) }));
  const found = driver.rows(table).map(({ revision, is_final, ...row }) => row);
  expect(new Set(found), table).toEqual(new Set(expected));
}

function driven(pipeline, events, mode) {
  const driver = new TestDriver(pipeline, { settings: { mode, partitions: 2 } });
  driver.send(...events.slice(0, 15));
  driver.advanceTo(START + 90 * HOUR_MS);
  driver.crash();
  driver.send(...events.slice(15));
  driver.end();
  return driver;
}

test('the punctuality tables hold what a count of whole flights gives', () => {
  const airport = fc.constantFrom(...Object.keys(ZONES));
  const minutes = fc.constantFrom(-5, 0, 14, 15, 16, 1500);
  const flight = fc.record({
    airline: fc.constantFrom('WN', '9E'),
    tail: fc.constantFrom('', 'N1', 'n1', 'N2'),
    origin: airport,
    destination: airport,
    scheduled: fc.nat(60).map((hour) => START + hour * HOUR_MS),
    fate: fc.constantFrom('arrived', 'arrived', 'cancelled', 'diverted'),
    leftLate: minutes,
    arrivedLate: minutes,
    taxiOut: fc.option(fc.nat(9)),
    weather: fc.option(fc.nat(9), { freq: 2 }),
  });
  const eventsOf = (one, number) => {
    const { origin, destination, scheduled: scheduledDeparture, fate } = one;
    const scheduledArrival = scheduledDeparture + 2 * HOUR_MS;
    const departure = scheduledDeparture + one.leftLate * MINUTE_MS;
    const base = {
      flight: one.airline + number,
      tailNumber: one.tail,
      origin,
      destination,
      scheduledDeparture,
      scheduledArrival,
    };
    if (fate === 'cancelled') return [{ ...base, kind: 'CANCELLATION', time: scheduledDeparture }];
    const left = {
      ...base,
      kind: 'DEPARTURE',
      time: departure,
      taxiOutMin: one.taxiOut,
      diverted: fate === 'diverted',
    };
    const time = scheduledArrival + one.arrivedLate * MINUTE_MS;
    return fate === 'diverted'
      ? [left]
      : [left, { ...base, kind: 'ARRIVAL', time, departure, weatherDelayMin: one.weather }];
  };
  const dayOf = ({ origin, scheduled }) => CALENDARS[origin].format(scheduled);
  const monthOf = (one) => dayOf(one).slice(0, 7);
  const withFate = (group, ...fates) => group.filter(({ fate }) => fates.includes(fate));
  const counts = (group) => ({ flights: group.length, cancelled: withFate(group, 'cancelled').length });
  const onTime = (group) => withFate(group, 'arrived').filter(({ arrivedLate }) => arrivedLate < 15).length;
  fc.assert(
    fc.property(fc.array(flight, { maxLength: 40, size: 'max' }), fc.constantFrom('A', 'C'), (all, mode) => {
      const driver = driven(flights, all.flatMap(eventsOf), mode);
      const check = (table, keyOf, figuresOf) => expectRows(driver, table, all, keyOf, figuresOf);
      check(
        'on_time_by_airline',
        (one) => ({ airline: one.airline, day: dayOf(one) }),
        (group) => ({
          ...counts(group),
          on_time: onTime(group),
          late: withFate(group, 'arrived').length - onTime(group),
          diverted: withFate(group, 'diverted').length,
          weather_delay_min: total(withFate(group, 'arrived').map(({ weather }) => weather)),
          ...{ carrier_delay_min: null, nas_delay_min: null, security_delay_min: null, late_aircraft_delay_min: null },
        }),
      );
      check(
        'on_time_by_origin',
        (one) => ({ airport: one.origin, day: dayOf(one) }),
        (group) => {
          const left = withFate(group, 'arrived', 'diverted');
          const taxiOuts = left.map(({ taxiOut }) => taxiOut);
          return {
            ...counts(group),
            left_on_time: left.filter(({ leftLate }) => leftLate < 15).length,
            median_taxi_out_min: atTenths(taxiOuts, 5),
            p90_taxi_out_min: atTenths(taxiOuts, 9),
            aircraft: new Set(left.map(({ tail }) => tail.toUpperCase()).filter(Boolean)).size,
          };
        },
      );
      const routeOf = (one) => ({
        origin: one.origin,
        destination: one.destination,
        airline: one.airline,
        month: monthOf(one),
      });
      check('on_time_by_route', routeOf, (group) => {
        const delays = withFate(group, 'arrived').map(({ arrivedLate }) => arrivedLate);
        return {
          ...counts(group),
          on_time: onTime(group),
          median_delay_min: atTenths(delays, 5),
          p90_delay_min: atTenths(delays, 9),
        };
      });
      const shares = (group) => ({
        flights: group.length,
        on_time_pct: Math.round((onTime(group) * 10_000) / group.length) / 100,
        cancelled_pct: Math.round((counts(group).cancelled * 10_000) / group.length) / 100,
      });
      check('on_time_monthly', (one) => ({ month: monthOf(one) }), shares);
      for (const by of ['airline', 'destination'])
        check(`on_time_monthly_by_${by}`, (one) => ({ month: monthOf(one), [by]: one[by] }), shares);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('the tables of trips hold what a count of whole trips gives', () => {
  const BOROUGHS = { 4: 'Manhattan', 132: 'Queens', null: 'Unknown' };
  const zone = fc.constantFrom(4, 132, null);
  const trip = fc.record({
    pickupTime: fc.nat(60).map((hour) => START + hour * HOUR_MS),
    seconds: fc.nat(7200),
    pickupZoneId: zone,
    zoneId: zone,
    passengers: fc.nat(4),
    fareCents: fc.option(fc.integer({ min: -999, max: 9999 })),
  });
  const eventsOf = ({ seconds, ...end }) => [
    { kind: 'START', time: end.pickupTime, zoneId: end.pickupZoneId, passengers: end.passengers },
    { kind: 'END', time: end.pickupTime + seconds * 1000, ...end },
  ];
  const dayOf = ({ pickupTime }) => CALENDARS.JFK.format(pickupTime);
  fc.assert(
    fc.property(fc.array(trip, { maxLength: 40, size: 'max' }), fc.constantFrom('A', 'C'), (all, mode) => {
      const driver = driven(taxi, all.flatMap(eventsOf), mode);
      const zoneOf = (one) => ({ borough: BOROUGHS[one.pickupZoneId], zone: one.pickupZoneId ?? 0, day: dayOf(one) });
      expectRows(driver, 'taxi_zone_daily', all, zoneOf, (group) => {
        const cents = total(group.map(({ fareCents }) => fareCents));
        const minutes = group.map(({ seconds }) => Math.floor(seconds / 60));
        const fare = cents === null ? null : cents / 100;
        return { trips: group.length, fare, miles: null, tip: null, total: null, median_minutes: atTenths(minutes, 5) };
      });
      const flowOf = (one) => ({
        from_borough: BOROUGHS[one.pickupZoneId],
        to_borough: BOROUGHS[one.zoneId],
        day: dayOf(one),
      });
      expectRows(driver, 'taxi_flows', all, flowOf, (group) => ({
        trips: group.length,
        passengers: total(group.map(({ passengers }) => passengers)),
      }));
    }),
    { seed: 1, numRuns: 15 },
  );
});

test("a pick-up's day closes a day after its end", () => {
  const driver = new TestDriver(taxi, { settings: { mode: 'C' } });
  driver.send({ kind: 'END', time: newYork('2015-01-16 00:30'), pickupTime: newYork('2015-01-15 23:50') });
  driver.advanceTo(newYork('2015-01-17 00:00') - 1);
  expect(driver.rows('taxi_flows')).toEqual([]);
  driver.advanceTo(newYork('2015-01-17 00:00'));
  expect(driver.rows('taxi_flows')).toMatchObject([{ day: '2015-01-15', trips: 1, is_final: true }]);
});

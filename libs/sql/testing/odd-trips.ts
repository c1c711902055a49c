/** Synthetic trips with NULLs and odd values: as a file, and as the rows that DuckDB is given. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../streams/time.ts';

/** Around a new year, a leap day and in summer, each with New York's offset. */
const STARTS = [
  [Date.UTC(2015, 11, 30), -5],
  [Date.UTC(2016, 1, 28), -5],
  [Date.UTC(2016, 6, 30), -4],
];
const BOROUGHS = { 4: 'Manhattan', 7: 'Queens', 3: 'Bronx', 999: 'Unknown' };
const MONEY = [null, null, 0, 0.01, 0.05, 0.1, 0.5, 1.15, 2.5, 2.55, -2.5, -0.05, 7, 12.35, 52, 999.99];
const NOTES = [null, 'a', 'A', 'ab a b', 'Straße', 'İx', '😀a', 'ﬁ', '50%', 'a_b', "it's", '"q", \\', '__proto__'];
const AMOUNTS = [null, '0', '-0', '7', '+3', '2.5', '-1.005', '1e2', '.5', '1_0', 'x', '1,5', '0.1'];
const HEADER =
  'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID,trip_distance,' +
  'fare_amount,tip_amount,total_amount,payment_type,note,amount';

export const KEPT_COLUMNS = ['note', 'amount'];

export function oddTrips(random, count) {
  return Array.from({ length: count }, () => {
    const [first, offset] = random.pick(STARTS);
    const start = first + random.integer(0, 4 * 86_400) * 1000;
    return {
      ...Object.fromEntries(['miles', 'fare', 'tip', 'total'].map((name) => [name, random.pick(MONEY)])),
      start,
      end: start + random.pick([0, 59, 60, 900, 3599, 40_000]) * 1000,
      offset,
      from: Number(random.pick(Object.keys(BOROUGHS))),
      to: Number(random.pick(Object.keys(BOROUGHS))),
      passengers: random.pick([0, 1, 1, 2, 6]),
      payment: random.pick([null, 1, 2]),
      note: random.pick(NOTES),
      amount: random.pick(AMOUNTS),
    };
  });
}

export function fileOf(trips) {
  const lines = trips.map((trip) => {
    const wall = (time) => new Date(time + trip.offset * HOUR_MS).toISOString().slice(0, 19).replace('T', ' ');
    const numbers = ['passengers', 'from', 'to', 'miles', 'fare', 'tip', 'total', 'payment'].map((name) => trip[name]);
    const texts = [trip.note, trip.amount].map((text) => text && `"${text.replaceAll('"', '""')}"`);
    return [wall(trip.start), wall(trip.end), ...numbers, ...texts].join();
  });
  return `${[HEADER, ...lines].join('\n')}\n`;
}

/** By relation. They are worked out here, and not by the pipeline. */
export function rowsOf(trips) {
  const dayOf = (time, { offset }) => Math.floor((time + offset * HOUR_MS) / DAY_MS);
  const sharedBy = (trip) => ({
    passengers: trip.passengers,
    extra: Object.fromEntries(KEPT_COLUMNS.flatMap((name) => (trip[name] === null ? [] : [[name, trip[name]]]))),
  });
  const eventOf = (trip, kind, time, zone) => ({
    ...sharedBy(trip),
    ...{ kind, time, day: dayOf(time, trip), zone, borough: BOROUGHS[zone] },
  });
  return {
    taxi_events: trips.flatMap((trip) => [
      eventOf(trip, 'START', trip.start, trip.from),
      eventOf(trip, 'END', trip.end, trip.to),
    ]),
    trips: trips.map((trip) => ({
      ...trip,
      ...sharedBy(trip),
      pickup_time: trip.start,
      dropoff_time: trip.end,
      pickup_day: dayOf(trip.start, trip),
      pickup_zone: trip.from,
      dropoff_zone: trip.to,
      pickup_borough: BOROUGHS[trip.from],
      dropoff_borough: BOROUGHS[trip.to],
      minutes: Math.floor((trip.end - trip.start) / MINUTE_MS),
      payment_type: trip.payment,
    })),
  };
}

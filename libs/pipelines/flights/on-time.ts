/** Punctuality as the US Department of Transportation counts it. */
import { aggregate, monthsOf, type RowMeasure, rollup, type Table, type View } from '../../streams/index.ts';
import { airlineOf } from './airline.ts';
import { aircraftOf, type EnrichedFlight } from './enrich.ts';
import { flightDates } from './local-days.ts';

/** A flight that is less late than this at the gate is on time. */
const LATE_MIN = 15;

const isDeparture = ({ event }: EnrichedFlight): boolean => event.kind === 'DEPARTURE';
const isArrival = ({ event }: EnrichedFlight): boolean => event.kind === 'ARRIVAL';
const isCancellation = ({ event }: EnrichedFlight): boolean => event.kind === 'CANCELLATION';
/** Each scheduled flight gives one departure or one cancellation. */
const isFlight = (flight: EnrichedFlight): boolean => !isArrival(flight);
const isOnTime = (flight: EnrichedFlight): boolean => isArrival(flight) && flight.delayMin < LATE_MIN;
const taxiOutOf = (flight: EnrichedFlight): number | null =>
  isDeparture(flight) ? (flight.event.taxiOutMin ?? null) : null;
const arrivalDelayOf = (flight: EnrichedFlight): number | null => (isArrival(flight) ? flight.delayMin : null);

function minutesOf(cause: (event: EnrichedFlight['event']) => number | null | undefined): RowMeasure<EnrichedFlight> {
  return { sum: (flight: EnrichedFlight) => (isArrival(flight) ? (cause(flight.event) ?? null) : null), orNull: true };
}

export const onTimeByAirline = aggregate<EnrichedFlight>({
  name: 'on-time-by-airline',
  doc: "Punctuality and causes of delay by airline and flight's date.",
  key: { airline: airlineOf, day: flightDates },
  measures: {
    flights: { count: isFlight },
    on_time: { count: isOnTime },
    late: { count: (flight) => isArrival(flight) && flight.delayMin >= LATE_MIN },
    cancelled: { count: isCancellation },
    diverted: { count: (flight) => isDeparture(flight) && flight.event.diverted === true },
    carrier_delay_min: minutesOf((event) => event.carrierDelayMin),
    weather_delay_min: minutesOf((event) => event.weatherDelayMin),
    nas_delay_min: minutesOf((event) => event.nasDelayMin),
    security_delay_min: minutesOf((event) => event.securityDelayMin),
    late_aircraft_delay_min: minutesOf((event) => event.lateAircraftDelayMin),
  },
  views: (table) => [monthly(table), monthly(table, 'airline')],
});

export const onTimeByOrigin = aggregate<EnrichedFlight>({
  name: 'on-time-by-origin',
  doc: "Punctuality of departures, minutes from gate to take-off and distinct aircraft, by airport and flight's date.",
  where: isFlight,
  key: { airport: ({ origin }) => origin.code, day: flightDates },
  measures: {
    flights: 'count',
    left_on_time: { count: (flight) => isDeparture(flight) && flight.delayMin < LATE_MIN },
    cancelled: { count: isCancellation },
    median_taxi_out_min: { percentile: taxiOutOf, at: 0.5 },
    p90_taxi_out_min: { percentile: taxiOutOf, at: 0.9 },
    aircraft: {
      distinct: (flight: EnrichedFlight) => (isDeparture(flight) ? (aircraftOf(flight.event) ?? null) : null),
      type: 'text',
    },
  },
});

export const onTimeByRoute = aggregate<EnrichedFlight>({
  name: 'on-time-by-route',
  doc: "Punctuality and signed arrival delays by route, airline and month of the flight's date.",
  key: {
    origin: ({ origin }) => origin.code,
    destination: ({ destination }) => destination.code,
    airline: airlineOf,
    month: monthsOf(flightDates),
  },
  measures: {
    flights: { count: isFlight },
    on_time: { count: isOnTime },
    cancelled: { count: isCancellation },
    median_delay_min: { percentile: arrivalDelayOf, at: 0.5 },
    p90_delay_min: { percentile: arrivalDelayOf, at: 0.9 },
  },
  views: (table) => [monthly(table, 'destination')],
});

function monthly(table: Table, column?: string): View {
  return rollup(table, {
    name: column ? `on_time_monthly_by_${column}` : 'on_time_monthly',
    doc: `Percentages of scheduled flights on time and cancelled, by month${column ? ` and ${column}` : ''}.`,
    by: column ? ['month', column] : ['month'],
    measures: {
      flights: { sum: 'flights' },
      on_time_pct: { percent: 'on_time', per: 'flights' },
      cancelled_pct: { percent: 'cancelled', per: 'flights' },
    },
  });
}

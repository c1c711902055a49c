import { avro, type ColumnGroup, type Detector, type Due, HOUR_MS, scanning } from '../../streams/index.ts';
import { anomalyRule, NOTICE_MS, PLANES, reportBusyTimes, windowMs } from './anomaly.ts';
import type { EnrichedFlight } from './enrich.ts';
import { flightId } from './flight-id.ts';
import { FlightNumbers } from './flight-numbers.ts';
import { PERIOD_MS, Traffic } from './traffic.ts';

/** A diverted flight never arrives; this long after it should have, it no longer counts as in the air. */
const OVERDUE_MS = 3 * HOUR_MS;
/** As scheduled. A file's flight arrives when the clock next shows its time of arrival. */
const LONGEST_FLIGHT_MS = 25 * HOUR_MS;

const sightingShape = avro.record('Sighting', 'A departure or an arrival of a flight to the airport.', {
  flight: avro.double,
  isArrival: avro.boolean,
  time: avro.double,
  scheduledArrival: avro.double,
  overdueAt: avro.double,
});

type Sighting = avro.TypeOf<typeof sightingShape>;

const traffic = new Traffic();
const numbers = new FlightNumbers();
/** By a flight's number, when it first landed. */
let landings = new Float64Array(0);

/**
 * So that an airport can call in staff. At each check, `heading` counts the flights in the air that are bound for it,
 * and `arriving` those of them scheduled to arrive in the window that starts 30 minutes later.
 */
export const forecast: Detector<EnrichedFlight, Sighting> = {
  ...anomalyRule,
  name: 'flight-forecast',
  itemShape: sightingShape,
  itemOf(flight) {
    const { kind, time, departure, scheduledDeparture, scheduledArrival } = flight.event;
    const overdueAt =
      (kind === 'ARRIVAL' ? (departure ?? time) : time) + scheduledArrival - scheduledDeparture + OVERDUE_MS;
    return { flight: flightId(flight), isArrival: kind === 'ARRIVAL', time, scheduledArrival, overdueAt };
  },
  waitMs: () => 0,
  reach: () => ({ beforeMs: OVERDUE_MS + NOTICE_MS, afterMs: 0 }),
  detect: scanning((group, due, parameters, report) => {
    const { count, columns, keep } = group;
    if (count >= parameters(PLANES)) {
      countInTheAir(group, due, windowMs(parameters));
      reportBusyTimes({ rule: 'forecast', group, traffic, offsetMs: NOTICE_MS }, parameters, report);
    }
    for (let row = 0; row < count; row++) if ((columns.overdueAt[row] as number) > due.throughMs) keep[row] = 1;
    return due.throughMs + PERIOD_MS;
  }),
  evidenceOf(_table, { rule, airport, window_start, window_end }) {
    if (rule !== 'forecast') return undefined;
    const [startMs, endMs] = [window_start as number, window_end as number];
    const checkMs = startMs - NOTICE_MS;
    return {
      fromMs: checkMs - LONGEST_FLIGHT_MS - OVERDUE_MS,
      toMs: checkMs,
      includes: (flight) => anomalyRule.keyOf(flight) === airport,
      narrow(flights) {
        const landed = new Set(flights.filter(({ event }) => event.kind === 'ARRIVAL').map(flightId));
        return flights.filter((flight) => {
          const { flight: id, scheduledArrival, overdueAt } = forecast.itemOf(flight);
          return !landed.has(id) && overdueAt >= checkMs && scheduledArrival >= startMs && scheduledArrival < endMs;
        });
      },
    };
  },
};

function countInTheAir({ count, columns }: ColumnGroup<Sighting>, due: Due, lengthMs: number): void {
  const { flight, isArrival, time, scheduledArrival, overdueAt } = columns;
  if (landings.length < count) landings = new Float64Array(2 * count);
  landings.fill(Infinity, 0, count);
  numbers.begin(count);
  for (let row = 0; row < count; row++) {
    if (!isArrival[row] || (time[row] as number) >= due.throughMs) continue;
    const number = numbers.numberOf(flight[row] as number);
    landings[number] = Math.min(time[row] as number, landings[number] as number);
  }
  traffic.begin(due, count);
  for (let row = 0; row < count; row++) {
    if (isArrival[row]) continue;
    const landedMs = landings[numbers.numberOf(flight[row] as number)] as number;
    const noticeMs = (scheduledArrival[row] as number) - NOTICE_MS;
    traffic.count(
      flight[row] as number,
      { afterMs: time[row] as number, throughMs: Math.min(overdueAt[row] as number, landedMs) },
      { afterMs: noticeMs - lengthMs, throughMs: noticeMs },
    );
  }
}

import { avro, type Detector, HOUR_MS } from '../../streams/index.ts';
import { anomalyRule, NOTICE_MS, PLANES, reportBusyTimes, windowMs } from './anomaly.ts';
import type { EnrichedFlight } from './enrich.ts';
import { flightId } from './flight-id.ts';
import { Traffic } from './traffic.ts';

/** A diverted flight never arrives; this long after it should have, it no longer counts as in the air. */
const OVERDUE_MS = 3 * HOUR_MS;

const sightingShape = avro.record('Sighting', 'A departure or an arrival of a flight to the airport.', {
  flight: avro.double,
  isArrival: avro.boolean,
  time: avro.double,
  scheduledArrival: avro.double,
  overdueAt: avro.double,
});

/**
 * So that an airport can call in staff. At each check, `heading` counts the flights in the air that are bound for it,
 * and `arriving` those of them scheduled to arrive in the window that starts 30 minutes later.
 */
export const forecast: Detector<EnrichedFlight, avro.TypeOf<typeof sightingShape>> = {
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
  detect(group, due, parameters, report) {
    if (group.items.length >= parameters(PLANES)) {
      const lengthMs = windowMs(parameters);
      const sightings = group.items.filter(({ time }) => time < due.throughMs);
      const landings = new Map<number, number>();
      for (const { flight, isArrival, time } of sightings)
        if (isArrival) landings.set(flight, Math.min(time, landings.get(flight) ?? Infinity));
      const traffic = new Traffic(due);
      for (const { flight, isArrival, time, scheduledArrival, overdueAt } of sightings) {
        if (isArrival) continue;
        traffic.count(
          flight,
          { afterMs: time, throughMs: Math.min(overdueAt, landings.get(flight) ?? Infinity) },
          { afterMs: scheduledArrival - NOTICE_MS - lengthMs, throughMs: scheduledArrival - NOTICE_MS },
        );
      }
      reportBusyTimes({ rule: 'forecast', group, traffic, offsetMs: NOTICE_MS }, parameters, report);
    }
    return group.items.filter(({ overdueAt }) => overdueAt > due.throughMs);
  },
};

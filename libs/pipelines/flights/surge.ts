import { avro, type Detector } from '../../streams/index.ts';
import { anomalyRule, NOTICE_MS, PLANES, reportBusyTimes, windowMs } from './anomaly.ts';
import type { EnrichedFlight } from './enrich.ts';
import { flightId } from './flight-id.ts';
import { PERIOD_MS, Traffic } from './traffic.ts';

const movementShape = avro.record('Movement', 'A departure or an arrival of a flight to the airport.', {
  flight: avro.double,
  time: avro.double,
  scheduledArrival: avro.double,
});

/**
 * What has just happened. Of the flights to an airport that departed or arrived in the window, `heading` counts those
 * scheduled to arrive 30 minutes or more after its start, and `arriving` those of them scheduled at or before its end.
 */
export const surge: Detector<EnrichedFlight, avro.TypeOf<typeof movementShape>> = {
  ...anomalyRule,
  name: 'flight-surge',
  itemShape: movementShape,
  itemOf: (flight) => ({
    flight: flightId(flight),
    time: flight.event.time,
    scheduledArrival: flight.event.scheduledArrival,
  }),
  waitMs: windowMs,
  reach: (parameters) => ({ beforeMs: 0, afterMs: windowMs(parameters) }),
  detect(group, due, parameters, report) {
    const lengthMs = windowMs(parameters);
    if (group.items.length >= parameters(PLANES)) {
      const traffic = new Traffic(due);
      for (const { flight, time, scheduledArrival } of group.items) {
        traffic.count(
          flight,
          { afterMs: time - lengthMs, throughMs: Math.min(time, scheduledArrival - NOTICE_MS) },
          { afterMs: scheduledArrival - lengthMs - 1, throughMs: Infinity },
        );
      }
      reportBusyTimes({ rule: 'surge', group, traffic, offsetMs: 0 }, parameters, report);
    }
    return group.items.filter(({ time }) => time >= due.throughMs + PERIOD_MS);
  },
};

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
 * What has just happened. Of the flights to an airport that departed or arrived in [S, S + D), `heading` counts those
 * scheduled to arrive at or after S + 30 min, and `arriving` those of them scheduled at or before S + D.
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

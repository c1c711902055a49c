import { avro, type Detector, scanning } from '../../streams/index.ts';
import { anomalyRule, NOTICE_MS, PLANES, reportBusyTimes, windowMs } from './anomaly.ts';
import type { EnrichedFlight } from './enrich.ts';
import { flightId } from './flight-id.ts';
import { PERIOD_MS, Traffic } from './traffic.ts';

const movementShape = avro.record('Movement', 'A departure or an arrival of a flight to the airport.', {
  flight: avro.double,
  time: avro.double,
  scheduledArrival: avro.double,
});

const traffic = new Traffic();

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
  detect: scanning((group, due, parameters, report) => {
    const { count, columns, keep } = group;
    const { flight, time, scheduledArrival } = columns;
    const lengthMs = windowMs(parameters);
    if (count >= parameters(PLANES)) {
      traffic.begin(due, count);
      for (let row = 0; row < count; row++) {
        const [seenMs, dueMs] = [time[row] as number, scheduledArrival[row] as number];
        traffic.count(
          flight[row] as number,
          { afterMs: seenMs - lengthMs, throughMs: Math.min(seenMs, dueMs - NOTICE_MS) },
          { afterMs: dueMs - lengthMs - 1, throughMs: Infinity },
        );
      }
      reportBusyTimes({ rule: 'surge', group, traffic, offsetMs: 0 }, parameters, report);
    }
    const nextMs = due.throughMs + PERIOD_MS;
    for (let row = 0; row < count; row++) if ((time[row] as number) >= nextMs) keep[row] = 1;
    return nextMs;
  }),
  evidenceOf(_table, { rule, airport, window_start, window_end }) {
    if (rule !== 'surge') return undefined;
    const [fromMs, toMs] = [window_start as number, window_end as number];
    return {
      fromMs,
      toMs,
      includes: (flight) =>
        anomalyRule.keyOf(flight) === airport &&
        flight.event.scheduledArrival >= fromMs + NOTICE_MS &&
        flight.event.scheduledArrival <= toMs,
    };
  },
};

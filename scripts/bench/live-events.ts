/** The synthetic live feed with which latency is measured: 1,000 events a second. */
import { type FlightEvent, noFlightDetails } from '../../libs/pipelines/flights/event.ts';
import { HOUR_MS } from '../../libs/streams/time.ts';

/** Each in a state of its own, and sent to one partition, so that a state's count tells which events have arrived. */
export const AIRPORTS = Object.entries({
  GA: 'ATL',
  IL: 'ORD',
  TX: 'DFW',
  CO: 'DEN',
  CA: 'LAX',
  NY: 'JFK',
  WA: 'SEA',
  NV: 'LAS',
  FL: 'MCO',
  NC: 'CLT',
  AZ: 'PHX',
  NJ: 'EWR',
  MA: 'BOS',
  MN: 'MSP',
  MI: 'DTW',
  PA: 'PHL',
  UT: 'SLC',
  MD: 'BWI',
  OR: 'PDX',
  MO: 'STL',
});

/** Corrections, and the departures that they correct, keep to a state of their own, and to the first partition. */
export const CORRECTED = { state: 'TN', airport: 'BNA' };

/** A round has these ordinary events, then a departure in the corrected state, then a correction or one more departure. */
export const ORDINARY_PER_ROUND = 98;
export const ROUND_MS = 100;
/** A correction cancels the departure of so many rounds before. */
export const ROUNDS_BACK = 50;
/** Event time runs as fast as it would in real traffic of this density: 1,000 events are half an hour. */
const EVENT_TIME_SPEED = 2000;

export interface DueEvent {
  readonly dueMs: number;
  /** To be taken modulo the count of partitions. */
  readonly lane: number;
  readonly event: FlightEvent;
}

export function ordinaryDueMs(number: number): number {
  return (number * ROUND_MS) / ORDINARY_PER_ROUND;
}

export function correctionDueMs(number: number): number {
  return (number + ROUNDS_BACK + 1) * ROUND_MS;
}

/** In the order in which they are due. */
export function liveEvents(rounds: number, hasCorrections: boolean): DueEvent[] {
  const events: DueEvent[] = [];
  const ofRound = (airline: string, round: number): FlightEvent =>
    departure(`${airline}${round}`, CORRECTED.airport, 0, (round + 1) * ROUND_MS);
  for (let round = 0, number = 0; round < rounds; round++) {
    for (; number < (round + 1) * ORDINARY_PER_ROUND; number++) {
      const [dueMs, lane] = [ordinaryDueMs(number), number % AIRPORTS.length];
      events.push({ dueMs, lane, event: departure(`ZZ${number}`, airportAt(number), number + 7, dueMs) });
    }
    const second: FlightEvent =
      hasCorrections && round >= ROUNDS_BACK
        ? { ...ofRound('ZY', round - ROUNDS_BACK), kind: 'CANCELLATION' }
        : ofRound('ZX', round);
    for (const event of [ofRound('ZY', round), second]) events.push({ dueMs: (round + 1) * ROUND_MS, lane: 0, event });
  }
  return events;
}

/**
 * How many corrections have taken full effect, by the corrected state's totals. Every round brings two events, and a
 * correction's departure is gone once it has, so the departures are then twice ROUNDS_BACK, whatever the round.
 */
export function correctionsSettled(departures: number, cancellations: number): number {
  return Math.max(0, cancellations - Math.max(0, departures - 2 * ROUNDS_BACK));
}

function airportAt(index: number): string {
  return AIRPORTS[index % AIRPORTS.length]?.[1] as string;
}

function departure(flight: string, origin: string, destinationIndex: number, dueMs: number): FlightEvent {
  const time = Date.UTC(2024, 0, 1) + Math.round(dueMs * EVENT_TIME_SPEED);
  return {
    kind: 'DEPARTURE',
    time,
    feed: '',
    mark: null,
    flight,
    tailNumber: '',
    origin,
    destination: airportAt(destinationIndex),
    scheduledDeparture: time,
    scheduledArrival: time + 2 * HOUR_MS,
    departure: null,
    ...noFlightDetails,
  };
}

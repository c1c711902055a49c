import { checkInstant, checkLength, DAY_MS, MAX_KEY_TEXT, MINUTE_MS, Rejection } from '../../streams/index.ts';
import { checkUnit } from '../input/index.ts';
import type { FlightEvent } from './event.ts';
import type { Airport, FlightLookup } from './input/lookup.ts';

export interface EnrichedFlight {
  readonly time: number;
  readonly event: FlightEvent;
  readonly origin: Airport;
  readonly destination: Airport;
  /** Where the event happens. */
  readonly place: Airport;
  /** Of the arrival for an arrival, otherwise of the departure; negative if early. */
  readonly delayMin: number;
  readonly lookup: FlightLookup;
  /** Where the anomaly rules keep its hash, so that only the first works it out. */
  id?: number;
}

/** Far beyond any stray date, and small enough that sums of delays stay exact. */
const MAX_DELAY_MS = 100 * 365 * DAY_MS;

export function enrichFlight(event: FlightEvent, lookup: FlightLookup): EnrichedFlight {
  checkLength('flight', event.flight, MAX_KEY_TEXT);
  checkLength('tailNumber', event.tailNumber, MAX_KEY_TEXT);
  checkUnit('time', event.time);
  checkNear('scheduledDeparture', event.scheduledDeparture, event.time);
  checkNear('scheduledArrival', event.scheduledArrival, event.time);
  if (event.departure !== null) checkNear('departure', event.departure, event.time);
  const origin = lookup.requireAirport(event.origin, 'origin');
  const destination = lookup.requireAirport(event.destination, 'destination');
  const isArrival = event.kind === 'ARRIVAL';
  const delayMin = minutesBetween(isArrival ? event.scheduledArrival : event.scheduledDeparture, event.time);
  return {
    time: event.time,
    event,
    origin,
    destination,
    place: isArrival ? destination : origin,
    delayMin,
    lookup,
    id: Number.NaN,
  };
}

export function minutesBetween(from: number, to: number): number {
  return Math.round((to - from) / MINUTE_MS);
}

const [DIGIT_ZERO, LETTER_Z] = [48, 90];
const NO_AIRCRAFT = /^(0*|UNKNOW.*)$/s;

/** The upper-cased tail number, or undefined if it names no aircraft. */
export function aircraftOf(event: FlightEvent): string | undefined {
  if (isUsualTail(event.tailNumber)) return event.tailNumber;
  // Upper case can be longer: ß becomes SS.
  const tail = event.tailNumber.trim().toUpperCase().slice(0, MAX_KEY_TEXT);
  return NO_AIRCRAFT.test(tail) ? undefined : tail;
}

/** Such as N123AB, which needs no tidying. It is asked several times for each event. */
function isUsualTail(tail: string): boolean {
  if (tail[0] !== 'N' || tail.length > MAX_KEY_TEXT) return false;
  for (let index = 1; index < tail.length; index++) {
    const unit = tail.charCodeAt(index);
    if (unit < DIGIT_ZERO || unit > LETTER_Z) return false;
  }
  return true;
}

function checkNear(field: string, time: number, eventTime: number): void {
  checkInstant(field, time);
  checkUnit(field, time);
  if (Math.abs(time - eventTime) > MAX_DELAY_MS) {
    throw new Rejection('bad-value', `${field} is more than 100 years from the event`);
  }
}

import { MINUTE_MS } from '../../streams/time.ts';
import { TimeZone } from '../../streams/time-zone.ts';

/** `2015-01-15 10:00` in New York. */
export function newYork(text) {
  return TimeZone.named('America/New_York').instantOf(Date.parse(`${text.replace(' ', 'T')}Z`));
}

export function dayNumber(text) {
  return Date.parse(text) / 86_400_000;
}

let flights = 0;

/** A flight of its own that leaves JFK at that New York time. */
export function departure(at, { delayMin = 0, ...fields } = {}) {
  const time = typeof at === 'number' ? at : newYork(at);
  const scheduledDeparture = time - delayMin * MINUTE_MS;
  return {
    kind: 'DEPARTURE',
    time,
    feed: '',
    mark: null,
    flight: `ZZ${++flights}`,
    tailNumber: '',
    origin: 'JFK',
    destination: 'BOS',
    scheduledDeparture,
    scheduledArrival: scheduledDeparture + 60 * MINUTE_MS,
    departure: null,
    ...fields,
  };
}

/** One a minute. */
export function departures(from, count, fields = {}) {
  return Array.from({ length: count }, (_, minute) => departure(newYork(from) + minute * MINUTE_MS, fields));
}

/** A departure in the 25-column event format; its times are local to `origin`. */
export function departureLine(localTime, { origin = 'JFK', number = ++flights } = {}) {
  const time = `${localTime}:00`;
  const arrival = `${localTime.slice(0, 10)} 23:59:00`;
  return `ZZ,${number},,${origin},BOS,${time},4,60,${arrival},${time},,,,,0,0,,,,,,,,${time},D`;
}

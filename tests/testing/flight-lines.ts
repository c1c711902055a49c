/** Synthetic flights in the format with one row per event. */

export const quotedField = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** A departure that is 10 minutes late, and two hours from its destination. `fields` are CSV, by column number. */
export function departureLine(number: number, fields = {}) {
  const [scheduled, departed, due] = ['10:00', '10:10', '12:00'].map((time) => `2015-01-15T${time}:00.000Z`);
  const row = { 0: 'ZZ', 1: number, 2: `N${number}`, 3: 'JFK', 4: 'ATL', 5: scheduled, 8: due, 9: departed };
  return Object.assign(Array(25).fill(''), row, { 23: departed, 24: 'D' }, fields).join();
}

export const departureLines = (count: number) => Array.from({ length: count }, (_, index) => departureLine(index + 1));

export const HEADER_LINE = departureLine(0, {
  0: 'airline',
  1: 'flightNumber',
  2: 'tailNumber',
  3: 'startAirport',
  4: 'destAirport',
  5: 'scheduledDepartureTime',
  8: 'scheduledArrivalTime',
  9: 'departureTime',
  13: 'arrivalTime',
  23: 'orderColumn',
  24: 'infoType',
});

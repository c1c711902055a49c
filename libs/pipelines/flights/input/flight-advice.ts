/** What to say of a file of flights that lacks columns. */
const WHOLE = /^[-+−(]?\d+(?:[.,]0*)?\)?$/;
const CLOCK = /^\d{1,4}(?:\.0*)?$|^\d\d?:\d\d/;
const AIRPORT = /^(?:[A-Z]{3,4}|\d{5})$/i;

export const FLIGHT_LOOKS = {
  date: /\d.*\d{2}.*\d/,
  year: /^(?:19|20)\d\d(?:\.0*)?$/,
  month: WHOLE,
  day: WHOLE,
  origin: AIRPORT,
  destination: AIRPORT,
  scheduledDeparture: CLOCK,
  departure: CLOCK,
  departureDelay: WHOLE,
  scheduledArrival: CLOCK,
  arrival: CLOCK,
  arrivalDelay: WHOLE,
};

export function flightAdvice(lacks: readonly string[], nameKeys: readonly string[]): string | undefined {
  if (nameKeys.includes('carriercode') && nameKeys.includes('datemmddyyyy')) {
    const lacking = nameKeys.includes('destinationairport') ? 'arrivals' : 'departures';
    return `This is BTS's "Detailed Statistics", which has one airport's end of each flight and no ${lacking}. Download "Reporting Carrier On-Time Performance" from transtats.bts.gov instead.`;
  }
  if (lacks.length === 1 && lacks[0] === 'year')
    return 'Put the file in a folder that names its year, such as Year=2015; or, for a column that was renamed, give --column Year=NAME';
  return undefined;
}

/** What an empty card says: how to get something into it. */
export const NO_FLIGHTS = 'No flights yet. Send some with `taxiway produce FILE`, or try `taxiway produce --demo`.';
export const NO_ARRIVALS = 'No flight has arrived yet.';

export function nothingIn(period: string): string {
  return `Nothing for ${period}. The list above has the dates with data.`;
}

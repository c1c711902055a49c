import { type Choices, viewOf } from './frame/address.ts';

export const toAirport = (airport: string): string => viewOf('airport', { airport });
export const toAirline = (airline: string): string => viewOf('airline', { airline });
export const toRoute = ({ origin, destination }: { origin: string; destination: string }): string =>
  viewOf('route', { origin, destination });

export function whereOf(columns: Readonly<Record<string, string | number | boolean | undefined>>): Choices {
  return Object.fromEntries(Object.entries(columns).map(([name, value]) => [`where.${name}`, value?.toString()]));
}

/** The flights, trips or events behind the rows of a table that have those values. */
export function toEvents(table: string, columns: Parameters<typeof whereOf>[0], choices: Choices = {}): string {
  return viewOf('events', { table, ...whereOf(columns), ...choices });
}

export const CANCELLED: Choices = { only: 'cancelled' };
export const LATEST_FIRST: Choices = { sort: '-arrival_delay_min' };

/** The tables of whole trips. A trip is known at its end, and counts on the day of its pick-up. */
import { aggregate, DAY_MS, type RowMeasure, type Windows } from '../../streams/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';
import { pickupBoroughOf, pickupDayOf, pickupTimeOf, tripMinutesOf } from './trip.ts';

export function isWholeTrip(trip: EnrichedTaxi): boolean {
  return pickupTimeOf(trip) !== null;
}

/** For a job with `where: isWholeTrip`. A day stays open for one day more, so that its trips can end. */
export const pickupDays: Windows<EnrichedTaxi> = {
  type: 'day',
  windowOf: (trip) => pickupDayOf(trip) ?? Number.NaN,
  endOf: (day) => NEW_YORK.endOfDay(day) + DAY_MS,
};

function amountOf(hundredthsOf: (event: EnrichedTaxi['event']) => number | null | undefined): RowMeasure<EnrichedTaxi> {
  const sum = ({ event }: EnrichedTaxi): number | null => {
    const hundredths = hundredthsOf(event) ?? null;
    return hundredths === null ? null : hundredths / 100;
  };
  return { sum, decimals: 2, orNull: true };
}

export const zoneDaily = aggregate<EnrichedTaxi>({
  name: 'taxi-zone-daily',
  doc: 'Trips, distances and money by zone and New York day of the pick-up. The zone is 0 where a trip has no zone id.',
  relation: 'trips',
  where: isWholeTrip,
  key: { borough: pickupBoroughOf, zone: { integer: ({ event }) => event.pickupZoneId ?? 0 }, day: pickupDays },
  measures: {
    trips: 'count',
    miles: amountOf((event) => event.milesHundredths),
    fare: amountOf((event) => event.fareCents),
    tip: amountOf((event) => event.tipCents),
    total: amountOf((event) => event.totalCents),
    median_minutes: { percentile: tripMinutesOf, at: 0.5 },
  },
});

export const flows = aggregate<EnrichedTaxi>({
  name: 'taxi-flows',
  doc: 'Trips and passengers from borough to borough, by New York day of the pick-up.',
  relation: 'trips',
  where: isWholeTrip,
  key: { from_borough: pickupBoroughOf, to_borough: ({ borough }) => borough, day: pickupDays },
  measures: { trips: 'count', passengers: { sum: ({ event }) => event.passengers } },
});

/** Taxi trips as SQL sees them. */
import {
  AT_THE_TIME,
  DAY_MS,
  type ReferenceRelation,
  type Relation,
  type RelationColumn,
} from '../../streams/index.ts';
import { extraColumn } from '../detail-fields.ts';
import { mergeRows } from '../input/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';
import { ZONE_IDS } from './input/built-in-zones.ts';
import type { TaxiLookup } from './input/lookup.ts';
import { pickupBoroughOf, pickupDayOf, pickupTimeOf, tripMinutesOf } from './trip.ts';

type Column = RelationColumn<EnrichedTaxi>;

function amount(doc: string, hundredthsOf: (trip: EnrichedTaxi) => number | null | undefined): Column {
  return {
    type: 'decimal',
    doc,
    detail: true,
    of(trip) {
      const hundredths = hundredthsOf(trip) ?? null;
      return hundredths === null ? null : hundredths / 100;
    },
  };
}

const time: Column = { type: 'instant', doc: 'When it happened.', ...AT_THE_TIME, of: (trip) => trip.time };
const borough: Column = { type: 'text', doc: 'Unknown if in none.', isNeverNull: true, of: (trip) => trip.borough };
const zone: Column = { type: 'integer', doc: "The TLC's zone id.", of: ({ event }) => event.zoneId };
const passengers: Column = { type: 'integer', doc: '0 if unknown.', isNeverNull: true, of: (t) => t.event.passengers };

const taxiEvents: Relation<EnrichedTaxi> = {
  name: 'taxi_events',
  doc: 'The start or the end of a trip.',
  columns: {
    kind: { type: 'text', doc: 'START or END.', isNeverNull: true, of: ({ event }) => event.kind },
    time,
    day: {
      type: 'day',
      doc: 'The day in New York.',
      near: 'time',
      isNeverNull: true,
      closesAt: (day) => NEW_YORK.endOfDay(day),
      of: (trip) => NEW_YORK.dayOf(trip.time),
    },
    borough,
    zone,
    passengers,
    longitude: { type: 'double', doc: 'Degrees east.', of: ({ event }) => event.longitude },
    latitude: { type: 'double', doc: 'Degrees north.', of: ({ event }) => event.latitude },
    extra: extraColumn,
  },
};

const trips: Relation<EnrichedTaxi> = {
  name: 'trips',
  doc: 'A trip, known at its end.',
  where: ({ event }) => event.kind === 'END',
  columns: {
    // A window on the pick-up stays open a day longer, so that the trips have ended.
    pickup_time: {
      type: 'instant',
      doc: 'When it started.',
      near: 'home',
      detail: true,
      closesAt: (instant) => instant + 1 + DAY_MS,
      of: pickupTimeOf,
    },
    dropoff_time: { ...time, doc: 'When it ended.' },
    pickup_day: {
      type: 'day',
      doc: 'The day in New York on which it started.',
      near: 'home',
      detail: true,
      closesAt: (day) => NEW_YORK.endOfDay(day) + DAY_MS,
      of: pickupDayOf,
    },
    pickup_zone: { ...zone, detail: true, of: ({ event }) => event.pickupZoneId },
    dropoff_zone: zone,
    pickup_borough: { type: 'text', doc: borough.doc, detail: true, of: pickupBoroughOf },
    dropoff_borough: borough,
    passengers,
    minutes: { type: 'integer', doc: 'How long it took, rounded down.', detail: true, of: tripMinutesOf },
    miles: amount('The distance.', ({ event }) => event.milesHundredths),
    fare: amount('By time and distance, in dollars. Negative on a refund.', ({ event }) => event.fareCents),
    tip: amount('In dollars.', ({ event }) => event.tipCents),
    tolls: amount('In dollars.', ({ event }) => event.tollsCents),
    total: amount('All that was charged, in dollars.', ({ event }) => event.totalCents),
    payment_type: {
      type: 'integer',
      doc: "The TLC's code, such as 1 for a card and 2 for cash.",
      detail: true,
      of: ({ event }) => event.paymentType,
    },
    extra: extraColumn,
  },
};

const zones: ReferenceRelation<TaxiLookup> = {
  name: 'zones',
  doc: 'The built-in taxi zones, with those of --zones.',
  types: { zone: 'integer', borough: 'text' },
  rowsOf(rows, lookup) {
    const ids = new Set([...Object.values(ZONE_IDS).flat(), ...[...mergeRows(rows, 'zones').keys()].map(Number)]);
    return [...ids].sort((a, b) => a - b).map((id) => ({ zone: id, borough: lookup.borough(id) }));
  },
};

export const taxiRelations = [taxiEvents, trips, zones];

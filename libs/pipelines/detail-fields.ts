/** An event's *details* are what its row says beyond times and places. Any of them may be unknown. */
import * as avro from '../avro/shape.ts';
import type { RelationColumn } from '../streams/relation.ts';

/** The last of each built-in event's details. */
export const extraField = {
  extra: avro.optional(avro.map(avro.string), 'Other columns of the row, by the names given to `--keep-column`.'),
};

/** Code that builds an event may leave its details out, so jobs read them as `event.taxiOutMin ?? null`. */
export type WithOptional<Event, Name extends keyof Event> = Omit<Event, Name> & Partial<Pick<Event, Name>>;

export function nullsFor<Fields extends object>(fields: Fields): Record<keyof Fields, null> {
  return Object.fromEntries(Object.keys(fields).map((name) => [name, null])) as Record<keyof Fields, null>;
}

export const extraColumn: RelationColumn<{ readonly event: { readonly extra?: Record<string, string> | null } }> = {
  type: 'map',
  doc: "extra['NAME'] is a column kept with --keep-column NAME.",
  detail: true,
  of: ({ event }) => event.extra,
};

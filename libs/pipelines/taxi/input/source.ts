import type { ReferenceRow } from '../../../streams/index.ts';
import type { EventSource } from '../../input/index.ts';
import { noTaxiDetails, type TaxiEvent } from '../event.ts';
import { TaxiLookup } from './lookup.ts';
import { readOtherFields } from './other-fields.ts';
import { parseTaxiLine, perEventFormat } from './per-event-format.ts';
import { perTripFormat } from './per-trip-format.ts';
import { ridesFormat } from './rides-format.ts';
import { zonesTable } from './zones-table.ts';

export const taxiSource: EventSource<TaxiEvent, TaxiLookup> = {
  formats: [perTripFormat, perEventFormat, ridesFormat],
  references: [zonesTable],
  lookup: (rows: readonly ReferenceRow[]): TaxiLookup => new TaxiLookup(rows),
  parseLine: parseTaxiLine,
  detailFields: Object.keys(noTaxiDetails),
  readOtherFields,
};

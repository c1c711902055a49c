import * as avro from '../../../libs/avro/shape.ts';
import { flightEventShape } from '../../../libs/pipelines/flights/event.ts';

const surgeShape = avro.record('Surge', 'What a peer writes to its anomaly topic, as plain Avro with no header.', {
  airport: avro.string,
  windowStart: avro.instant,
  windowEnd: avro.instant,
  airportName: avro.string,
  city: avro.string,
  state: avro.string,
  arriving: avro.int,
  heading: avro.int,
});

/** The same bytes on the wire, but the generated class holds a `long` and allocates no `Instant`. */
function withPlainTimes({ schema }: avro.Shape<unknown>): string {
  return JSON.stringify(schema, (_name, value) => (value?.logicalType ? value.type : value));
}

/** The text of each schema that Maven generates a class from, by file name. */
export const PEER_SCHEMAS: Readonly<Record<string, string>> = {
  'flight-event.avsc': withPlainTimes(flightEventShape),
  'surge.avsc': withPlainTimes(surgeShape),
};

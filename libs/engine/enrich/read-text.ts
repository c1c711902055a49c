import { JsonMismatch, readJson } from '../../avro/json.ts';
import type { Enrichment } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';

const JSON_OBJECT = /^\s*\{/;

/**
 * Reads a message that is text: one of the pipeline's plain lines, or a JSON object with the fields of its schema. The
 * pipeline has the first say, as its own lines may look like JSON. Undefined for a header; throws `Rejection`.
 */
export function readText<Event extends FeedEvent, Lookup>(
  { source, eventShape }: Pick<Enrichment<Event, Lookup>, 'source' | 'eventShape'>,
  text: string,
  lookup: Lookup,
  writtenAt: number,
): { event: Event; reading: number } | undefined {
  try {
    return source.parseLine(text, lookup, writtenAt);
  } catch (error) {
    const rejection = asRejection(error, 'parseLine');
    const isJson = JSON_OBJECT.test(text) && (rejection.reason === 'malformed-row' || text.includes('"kind"'));
    if (!isJson) throw rejection;
  }
  try {
    const event = readJson(eventShape, JSON.parse(text.trimStart()));
    return { event, reading: event.time };
  } catch (error) {
    if (error instanceof JsonMismatch)
      throw new Rejection(error.isMissing ? 'missing-value' : 'bad-value', error.message);
    throw new Rejection('malformed-row', `it begins like JSON, but is none: ${(error as Error).message}`);
  }
}

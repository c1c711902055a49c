import { nodeOf } from '../../avro/generate.ts';
import { JsonMismatch, readJson } from '../../avro/json.ts';
import type { Shape } from '../../avro/shape.ts';
import type { Enrichment } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';

const JSON_OBJECT = /^\s*\{/;

type JsonObject = Record<string, unknown>;

/** As `EventSource` declares them. */
interface JsonReading<Event> {
  readonly detailFields?: readonly string[];
  readOtherFields?(event: Event, fields: JsonObject, message: object): number;
}

export interface ReadText<Event> {
  readonly event: Event;
  readonly reading: number;
  /** How many of its details had an odd value and are null, if any did. */
  readonly oddValues?: number;
}

/**
 * Reads a message that is text: one of the pipeline's plain lines, or a JSON object with the fields of its schema. The
 * pipeline has the first say, as its own lines may look like JSON. Undefined for a header; throws `Rejection`.
 */
export function readText<Event extends FeedEvent, Lookup>(
  { source, eventShape }: Pick<Enrichment<Event, Lookup>, 'source' | 'eventShape'>,
  text: string,
  lookup: Lookup,
  writtenAt: number,
): ReadText<Event> | undefined {
  try {
    return source.parseLine(text, lookup, writtenAt);
  } catch (error) {
    const rejection = asRejection(error, 'parseLine');
    const isJson = JSON_OBJECT.test(text) && (rejection.reason === 'malformed-row' || text.includes('"kind"'));
    if (!isJson) throw rejection;
  }
  let json: JsonObject;
  try {
    json = JSON.parse(text.trimStart());
  } catch (error) {
    throw new Rejection('malformed-row', `it begins like JSON, but is none: ${(error as Error).message}`);
  }
  try {
    return readObject(source as JsonReading<Event>, eventShape, json);
  } catch (error) {
    if (!(error instanceof JsonMismatch)) throw asRejection(error, 'readOtherFields');
    throw new Rejection(error.isMissing ? 'missing-value' : 'bad-value', error.message);
  }
}

function readObject<Event extends FeedEvent>(
  source: JsonReading<Event>,
  shape: Shape<Event>,
  json: JsonObject,
): ReadText<Event> {
  const others = takeOthers(json, fieldNamesOf(shape));
  let oddValues = 0;
  const event = readJson(shape, json, (field) => {
    const isDetail = source.detailFields?.includes(field) ?? false;
    if (isDetail) oddValues++;
    return isDetail;
  });
  if (others && event.kind !== 'MARK') oddValues += source.readOtherFields?.(event, others, json) ?? 0;
  return oddValues > 0 ? { event, reading: event.time, oddValues } : { event, reading: event.time };
}

/** Gives a key such as `tail_number` the schema's spelling, and returns the keys that the schema lacks. */
function takeOthers(json: JsonObject, fieldNames: ReadonlyMap<string, string>): JsonObject | undefined {
  let others: [string, unknown][] | undefined;
  for (const key of Object.keys(json)) {
    if (fieldNames.get(key) === key) continue;
    const field = fieldNames.get(folded(key));
    if (field !== undefined) json[field] ??= json[key];
    else {
      others ??= [];
      others.push([key, json[key]]);
    }
  }
  return others && Object.fromEntries(others);
}

const namesByShape = new WeakMap<object, ReadonlyMap<string, string>>();

/** Each under its own spelling and its folded one. */
function fieldNamesOf(shape: Shape<unknown>): ReadonlyMap<string, string> {
  let names = namesByShape.get(shape);
  if (!names) {
    const own = (nodeOf(shape.schema).fields ?? []).map(({ name }) => name);
    names = new Map([...own.map((name) => [folded(name), name] as const), ...own.map((name) => [name, name] as const)]);
    namesByShape.set(shape, names);
  }
  return names;
}

function folded(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '');
}

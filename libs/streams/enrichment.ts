import type { Shape } from '../avro/shape.ts';
import type { Job } from './detector.ts';
import type { FeedEvent } from './feed.ts';
import type { Parameter } from './parameter.ts';
import { Rejection } from './rejection.ts';
import { DAY_MS, EARLIEST_EVENT_MS, formatInstant, LATEST_EVENT_MS } from './time.ts';

/** What enrichment needs to know of a pipeline. */
export interface Enrichment<Event extends FeedEvent = FeedEvent, Lookup = unknown, Enriched = unknown> {
  readonly name: string;
  readonly eventShape: Shape<Event>;
  readonly source: {
    parseLine(line: string, lookup: Lookup, writtenAt: number): { event: Event; reading: number } | undefined;
  };
  /** How far out of order the live feed may be. */
  readonly liveDisorder: Parameter;
  readonly jobs: readonly Job<Enriched>[];
  /** Checks the event, whoever wrote it, and adds what reference data says. Throws `Rejection`. */
  enrich(event: Event, lookup: Lookup): Enriched;
  /** The flight or trip; empty if the event does not say. */
  identify(event: Event): string;
}

export function checkInstant(field: string, time: number): void {
  if (!(time >= EARLIEST_EVENT_MS && time < LATEST_EVENT_MS)) {
    throw new Rejection('bad-value', `${field} is ${time} ms from 1970, which is no believable date`);
  }
}

export function checkEventTime(time: number, writtenAt: number): void {
  checkInstant('time', time);
  // Old clients write no timestamp, which reads as -1.
  if (writtenAt >= 0 && time > writtenAt + DAY_MS) {
    throw new Rejection('future-date', `${formatInstant(time)} is more than a day after it was sent`);
  }
}

export function checkLength(field: string, text: string, maxLength: number): void {
  if (text.length > maxLength) {
    throw new Rejection('bad-value', `${field} has ${text.length} characters; the most is ${maxLength}`);
  }
}

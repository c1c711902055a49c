import type { FeedEvent } from '../streams/feed.ts';
import type { ReferenceRow } from '../streams/reference.ts';

export interface ParsedLine<Event> {
  readonly event: Event;
  /** How far the line shows the live feed to have come, before any allowance for disorder. */
  readonly reading: number;
}

/** How a pipeline's files and plain lines become events. */
export interface EventSource<Event extends FeedEvent = FeedEvent, Lookup = unknown> {
  /** Indexes the reference rows in force; a later row overrides an earlier one field by field. */
  lookup(rows: readonly ReferenceRow[]): Lookup;
  /** Reads a plain message. Gives undefined for a header line and throws `Rejection` for a bad one. */
  parseLine(line: string, lookup: Lookup, writtenAt: number): ParsedLine<Event> | undefined;
}

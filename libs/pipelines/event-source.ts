import type { FeedEvent } from '../streams/feed.ts';
import type { ReferenceRow } from '../streams/reference.ts';
import type { TableFormat } from './input/format.ts';

export interface ParsedLine<Event> {
  readonly event: Event;
  /** How far the line shows the live feed to have come, before any allowance for disorder. */
  readonly reading: number;
  /** How many of its details had an odd value and are null, if any did. */
  readonly oddValues?: number;
}

/** Reference data that a pipeline takes from users' files. */
export interface ReferenceTable {
  /** The `table` of its rows, and the name of its `--<table>` flag. */
  readonly name: string;
  /** Help text for that flag. */
  readonly help: string;
  readonly formats: readonly TableFormat<ReferenceRow>[];
  /** Whether it has a say in the events that a file gives. If so, a change to it needs the file, not only its history. */
  readonly isUsedInReading?: boolean;
  /** Settles rows of one file that share a key, where the last should not simply win. */
  settle?(rows: readonly ReferenceRow[]): readonly ReferenceRow[];
  /** Reads a plain message on the reference topic. Gives no row for a header and throws `Rejection` for a bad line. */
  parseLine?(line: string): readonly ReferenceRow[];
}

/** How a pipeline's files and plain lines become events. */
export interface EventSource<Event extends FeedEvent = FeedEvent, Lookup = unknown> {
  /** The tables it reads, known by their content. A source without any reads plain text through `parseLine`. */
  readonly formats?: readonly TableFormat<Event, Lookup>[];
  readonly references?: readonly ReferenceTable[];
  /** Indexes the reference rows in force; a later row overrides an earlier one field by field. */
  lookup(rows: readonly ReferenceRow[]): Lookup;
  /** Reads a plain message. Gives undefined for a header line and throws `Rejection` for a bad one. */
  parseLine(line: string, lookup: Lookup, writtenAt: number): ParsedLine<Event> | undefined;
  /** The fields of a JSON message in which an odd value is null, where in others it rejects the message. */
  readonly detailFields?: readonly string[];
  /** Completes an event from the fields of its JSON message that the schema lacks. Gives the number of odd values. */
  readOtherFields?(event: Event, fields: Readonly<Record<string, unknown>>, message: object): number;
}

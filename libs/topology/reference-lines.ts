import type { ReferenceTable } from '../pipelines/event-source.ts';
import type { ReferenceRow } from '../streams/reference.ts';
import { Rejection } from '../streams/rejection.ts';
import type { ReferenceLog, ReferenceVersion } from './reference-log.ts';

/** A version made of lines is named for the offset of the last, which shows how far they have been taken in. */
const PREFIX = 'lines-';
const AVRO_MAGIC = 0;

/** The plain lines that a reference topic has had: the latest of each key. */
export class ReferenceLines {
  lastOffset = -1;
  readonly #table: ReferenceTable;
  readonly #latest = new Map<string, { readonly row: ReferenceRow; readonly offset: number }>();

  constructor(table: ReferenceTable) {
    this.#table = table;
  }

  /** Takes any message of the topic, and gives the fault of a bad line. */
  add(message: Buffer, offset: number): Rejection | undefined {
    if (message[0] === AVRO_MAGIC) return undefined;
    try {
      for (const row of this.#table.parseLine?.(message.toString()) ?? []) {
        this.#latest.set(row.key, { row, offset });
        this.lastOffset = offset;
      }
      return undefined;
    } catch (error) {
      if (error instanceof Rejection) return error;
      throw error;
    }
  }

  /** The lines that the log has not taken in yet, as one version; none if there are none. */
  versionsFor(log: ReferenceLog): ReferenceVersion[] {
    const takenThrough = log
      .stored()
      .filter((version) => version.startsWith(PREFIX))
      .reduce((last, version) => Math.max(last, Number(version.slice(PREFIX.length))), -1);
    const rows = [...this.#latest.values()].filter(({ offset }) => offset > takenThrough).map(({ row }) => row);
    return rows.length > 0 ? [{ version: `${PREFIX}${this.lastOffset}`, isShared: true, rows }] : [];
  }
}

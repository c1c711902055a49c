import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { entriesUnder } from '../task/changelog.ts';
import { ClosedRows } from './closed-rows.ts';
import { RowLayout } from './row-layout.ts';
import { totalOf } from './shares.ts';
import {
  fromFirstLayout,
  fromSecondLayout,
  idOf,
  type RowState,
  rowStateShape,
  secondRowStateShape,
  windowStateShape,
} from './window-state.ts';

const CONVERSIONS_PER_STEP = 20_000;

/**
 * Every row of one aggregate. A row that a feed has open is *loose*: an object, and a key of state of its own. The rest
 * lie in pages. A loose row overrides its copy in a page.
 */
export class RowStore {
  readonly closed: ClosedRows;
  readonly #job: string;
  readonly #layout: RowLayout;
  readonly #loose = new Map<string, RowState>();
  /** The sizes of the loose rows that are stored. */
  readonly #storedBytes = new Map<RowState, number>();
  /** The rows that an earlier release stored, with the keys of state that they have there. */
  readonly #inOldLayout = new Map<RowState, string>();
  readonly #maxRows: number | undefined;
  /** How many rows there have been. They are counted only where there is a limit. */
  #begun: number;

  constructor(job: Aggregate<never>, state: ReadonlyMap<string, Buffer>) {
    this.#job = job.name;
    this.#layout = new RowLayout(job, state);
    this.#maxRows = job.maxRows;
    const begun = state.get(`${job.name}#begun`);
    this.#begun = begun ? codecOf(avro.long).decode(begun) : 0;
    this.closed = new ClosedRows(job.name, state);
    for (const [id, value] of entriesUnder(`${job.name}/`, state)) {
      const row = fromFirstLayout(
        codecOf(windowStateShape).decode(value),
        (shares) => totalOf(shares, job.measures).sums,
      );
      this.#inOldLayout.set(row, `${job.name}/${id}`);
      this.#loose.set(id, row);
    }
    for (const [id, value] of entriesUnder(`${job.name}#row/`, state)) {
      const row = fromSecondLayout(codecOf(secondRowStateShape).decode(value));
      this.#inOldLayout.set(row, `${job.name}#row/${id}`);
      this.#loose.set(id, row);
    }
    for (const [id, value] of entriesUnder(`${job.name}#loose/`, state)) {
      const row = codecOf(rowStateShape).decode(value);
      this.#storedBytes.set(row, value.length);
      this.#loose.set(id, row);
    }
  }

  get loose(): Iterable<RowState> {
    return this.#loose.values();
  }

  /** A closed row that a feed has opened again counts twice. */
  size(): { rows: number; bytes: number } {
    const size = this.closed.size();
    size.rows += this.#loose.size;
    for (const bytes of this.#storedBytes.values()) size.bytes += bytes;
    return size;
  }

  get(key: string, window: number): RowState | undefined {
    return this.#loose.get(idOf({ key, window })) ?? this.closed.get(key, window);
  }

  /** A new row, or undefined if the job has as many as it may. */
  begin(key: string, window: number, end: number): RowState | undefined {
    if (this.#maxRows !== undefined) {
      if (this.#begun >= this.#maxRows) return undefined;
      this.#begun++;
    }
    return { key, window, end, revision: 0, hasFired: false, shown: null, settled: [], open: [] };
  }

  /** The loose row, if there is one, in place of a copy from a page. */
  current(copy: RowState): RowState {
    return this.#loose.get(idOf(copy)) ?? copy;
  }

  /** Call it before changing a row. */
  loosen(row: RowState): void {
    this.#loose.set(idOf(row), row);
  }

  save(changed: ReadonlySet<RowState>, changes: Map<string, Buffer | null>): void {
    const rows = new Set(changed);
    for (const row of this.#inOldLayout.keys()) {
      if (rows.size >= changed.size + CONVERSIONS_PER_STEP) break;
      rows.add(row);
    }
    if (rows.size > 0) this.#layout.saveInto(changes);
    if (rows.size > 0 && this.#begun > 0) changes.set(`${this.#job}#begun`, codecOf(avro.long).encode(this.#begun));
    const closing: RowState[] = [];
    for (const row of rows) {
      const id = idOf(row);
      const oldKey = this.#inOldLayout.get(row);
      if (oldKey !== undefined) changes.set(oldKey, null);
      this.#inOldLayout.delete(row);
      if (row.open.length > 0) {
        const value = codecOf(rowStateShape).encode(row);
        this.#storedBytes.set(row, value.length);
        changes.set(`${this.#job}#loose/${id}`, value);
      } else {
        if (this.#storedBytes.delete(row)) changes.set(`${this.#job}#loose/${id}`, null);
        this.#loose.delete(id);
        closing.push(row);
      }
    }
    this.closed.put(closing, changes);
  }
}

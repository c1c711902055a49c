import { codecOf } from '../../avro/codec.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import { entriesUnder } from '../task/changelog.ts';
import { ClosedRows } from './closed-rows.ts';
import { RowLayout } from './row-layout.ts';
import { totalOf } from './shares.ts';
import { fromFirstLayout, idOf, type RowState, rowStateShape, windowStateShape } from './window-state.ts';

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
  readonly #inFirstLayout = new Set<RowState>();

  constructor(job: Aggregate<never>, state: ReadonlyMap<string, Buffer>) {
    this.#job = job.name;
    this.#layout = new RowLayout(job, state);
    this.closed = new ClosedRows(job.name, state);
    for (const [id, value] of entriesUnder(`${job.name}/`, state)) {
      const row = fromFirstLayout(codecOf(windowStateShape).decode(value), (shares) => totalOf(shares, job.measures));
      this.#inFirstLayout.add(row);
      this.#loose.set(id, row);
    }
    for (const [id, value] of entriesUnder(`${job.name}#row/`, state)) {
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
    for (const row of this.#inFirstLayout) {
      if (rows.size >= changed.size + CONVERSIONS_PER_STEP) break;
      rows.add(row);
    }
    if (rows.size > 0) this.#layout.saveInto(changes);
    const closing: RowState[] = [];
    for (const row of rows) {
      const id = idOf(row);
      if (this.#inFirstLayout.delete(row)) changes.set(`${this.#job}/${id}`, null);
      if (row.open.length > 0) {
        const value = codecOf(rowStateShape).encode(row);
        this.#storedBytes.set(row, value.length);
        changes.set(`${this.#job}#row/${id}`, value);
      } else {
        if (this.#storedBytes.delete(row)) changes.set(`${this.#job}#row/${id}`, null);
        this.#loose.delete(id);
        closing.push(row);
      }
    }
    this.closed.put(closing, changes);
  }
}

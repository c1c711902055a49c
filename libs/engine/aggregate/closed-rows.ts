import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { DAY_MS } from '../../streams/time.ts';
import { entriesUnder } from '../task/changelog.ts';
import { hashOf, inflate, isSealable, packRows, type RowPage, restorePage, rowPageShape, rowsIn } from './row-page.ts';
import { idOf, type RowState } from './window-state.ts';

/** A page is rewritten whole when one of its rows changes. */
const ROWS_PER_PAGE = 256;
/** Rows with large tallies fill a page sooner. */
const MAX_PAGE_BYTES = 128 * 1024;
const MAX_DEPTH = 24;
const MAX_INFLATED_PAGES = 512;
const PAGES_SEALED_PER_STEP = 100;
/** A window below this is a day, and one above is an instant. */
const MAX_DAY = 10_000_000;

/**
 * The pages with the windows of one day, as the leaves of a binary tree. Page 1 is the root, and a page n that grows too
 * large gives way to 2n and 2n + 1, by the next bit of its rows' hashes.
 */
interface Shelf {
  readonly day: number;
  readonly pages: Map<number, RowPage>;
  depth: number;
}

/** Where a page is, or was. */
export type PageAddress = readonly [day: number, number: number];

/**
 * The rows of one aggregate that no feed has open, in deflated pages. As objects, or each as a key of state, they would
 * take twenty times the memory.
 */
export class ClosedRows {
  readonly #job: string;
  readonly #shelves = new Map<number, Shelf>();
  /** By shelf: the last window of which a row has been forgotten. */
  readonly #sealedThrough = new Map<number, number>();
  readonly #inflated = new Map<RowPage, Buffer>();

  constructor(job: string, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    for (const isOld of [true, false]) {
      for (const [id, value] of entriesUnder(this.#prefix(isOld), state)) {
        const [day, number] = id.split('/').map(Number) as [number, number];
        hold(this.#shelfOf(day), number, restorePage(value, isOld));
      }
    }
    for (const [day, value] of entriesUnder(`${job}#sealed/`, state)) {
      this.#sealedThrough.set(Number(day), codecOf(avro.long).decode(value));
    }
  }

  size(): { rows: number; bytes: number } {
    const size = { rows: 0, bytes: 0 };
    for (const { pages } of this.#shelves.values()) {
      for (const { rows, entries } of pages.values()) {
        size.rows += rows;
        size.bytes += entries.length;
      }
    }
    return size;
  }

  /** A copy. */
  get(key: string, window: number): RowState | undefined {
    const shelf = this.#shelves.get(dayOf(window));
    if (!shelf) return undefined;
    const hash = hashOf(key, window);
    const page = shelf.pages.get(numberOf(shelf, hash));
    return page && rowsIn(page, this.#inflate(page), hash).find((row) => row.key === key && row.window === window);
  }

  /** Whether a row of this window that is not here may have been forgotten. */
  isSealed(window: number): boolean {
    return window <= (this.#sealedThrough.get(dayOf(window)) ?? -Infinity);
  }

  pagesWhere(test: (page: RowPage) => boolean): PageAddress[] {
    const found: PageAddress[] = [];
    for (const { day, pages } of this.#shelves.values()) {
      for (const [number, page] of pages) if (test(page)) found.push([day, number]);
    }
    return found;
  }

  /** Copies of the rows at an address, whose page may have been split since. */
  rowsAt([day, number]: PageAddress): RowState[] {
    const shelf = this.#shelves.get(day);
    const page = shelf?.pages.get(number);
    if (page) return rowsIn(page, this.#inflate(page));
    if (!shelf || depthOf(number) >= shelf.depth) return [];
    return [0, 1].flatMap((bit) => this.rowsAt([day, 2 * number + bit]));
  }

  /** Adds rows, or replaces their earlier versions. */
  put(rows: Iterable<RowState>, changes: Map<string, Buffer | null>): void {
    const byShelf = new Map<Shelf, Map<number, RowState[]>>();
    for (const row of rows) {
      const shelf = this.#shelfOf(dayOf(row.window));
      const byPage = byShelf.get(shelf) ?? new Map<number, RowState[]>();
      byShelf.set(shelf, byPage);
      const number = numberOf(shelf, hashOf(row.key, row.window));
      if (!byPage.get(number)?.push(row)) byPage.set(number, [row]);
    }
    for (const [shelf, byPage] of byShelf) {
      for (const [number, added] of byPage) {
        const page = shelf.pages.get(number);
        const ids = new Set(page && added.map(idOf));
        const others = page ? rowsIn(page, this.#inflate(page)).filter((row) => !ids.has(idOf(row))) : [];
        this.#write(shelf, number, others.concat(added), changes);
      }
    }
    this.#inflated.clear();
  }

  /** Forgets rows that end by `endMs`, unless history has a share in them. A later call takes what this one leaves. */
  sealThrough(endMs: number, changes: Map<string, Buffer | null>): void {
    const isOver = (row: RowState): boolean => row.end <= endMs && isSealable(row);
    for (const address of this.pagesWhere(({ sealableAt }) => sealableAt <= endMs).slice(0, PAGES_SEALED_PER_STEP)) {
      const [day, number] = address;
      const rows = this.rowsAt(address);
      const windows = rows.filter(isOver).map(({ window }) => window);
      const through = Math.max(this.#sealedThrough.get(day) ?? -Infinity, ...windows);
      this.#sealedThrough.set(day, through);
      changes.set(`${this.#job}#sealed/${day}`, codecOf(avro.long).encode(through));
      const shelf = this.#shelfOf(day);
      const kept = rows.filter((row) => !isOver(row));
      this.#write(shelf, number, kept, changes);
      if (shelf.pages.size === 0) this.#shelves.delete(day);
    }
  }

  #write(shelf: Shelf, number: number, rows: readonly RowState[], changes: Map<string, Buffer | null>): void {
    const keyOf = (isOld = false): string => `${this.#prefix(isOld)}${shelf.day}/${number}`;
    const depth = depthOf(number);
    const earlier = shelf.pages.get(number);
    if (earlier) changes.set(keyOf(earlier.isOld), null);
    shelf.pages.delete(number);
    if (rows.length === 0) return;
    const mustFit = rows.length === 1 || depth === MAX_DEPTH;
    const page = mustFit || rows.length <= ROWS_PER_PAGE ? packRows(rows) : undefined;
    if (page && (mustFit || page.entries.length <= MAX_PAGE_BYTES)) {
      hold(shelf, number, page);
      changes.set(keyOf(), codecOf(rowPageShape).encode(page));
      return;
    }
    const halves: [RowState[], RowState[]] = [[], []];
    for (const row of rows) halves[(hashOf(row.key, row.window) >>> depth) & 1]?.push(row);
    for (const [bit, half] of halves.entries()) this.#write(shelf, 2 * number + bit, half, changes);
  }

  #prefix(isOld: boolean): string {
    return `${this.#job}${isOld ? '#page/' : '#closed/'}`;
  }

  #inflate(page: RowPage): Buffer {
    const entries = this.#inflated.get(page) ?? inflate(page);
    if (this.#inflated.size < MAX_INFLATED_PAGES) this.#inflated.set(page, entries);
    return entries;
  }

  #shelfOf(day: number): Shelf {
    const shelf = this.#shelves.get(day) ?? { day, pages: new Map(), depth: 0 };
    this.#shelves.set(day, shelf);
    return shelf;
  }
}

function hold(shelf: Shelf, number: number, page: RowPage): void {
  shelf.pages.set(number, page);
  shelf.depth = Math.max(shelf.depth, depthOf(number));
}

/** The page that has this hash, or the place for one. */
function numberOf({ pages, depth }: Shelf, hash: number): number {
  let number = 1;
  for (let bit = 0; bit < depth && !pages.has(number); bit++) number = 2 * number + ((hash >>> bit) & 1);
  return number;
}

function depthOf(number: number): number {
  return 31 - Math.clz32(number);
}

function dayOf(window: number): number {
  return Math.abs(window) < MAX_DAY ? window : Math.floor(window / DAY_MS);
}

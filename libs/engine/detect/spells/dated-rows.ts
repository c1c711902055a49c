import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Row } from '../../../streams/table.ts';
import { DAY_MS } from '../../../streams/time.ts';
import { utcDay } from '../../shuffle/day-set.ts';
import { entriesUnder } from '../../task/changelog.ts';

/** Keeps a key of state far below a megabyte. */
const PAGE_BYTES = 256 * 1024;

/** A row with a `started_at`, and who brought it. */
export interface Dated {
  readonly place: string;
  readonly row: Row;
  /** As results show it. */
  readonly feed: string;
  /** Of the latest claim that reported it. */
  readonly serial?: number;
}

/** By place, then by start. */
type Day = Map<string, Map<number, Dated>>;

export const startOf = ({ row }: Dated): number => row.started_at as number;
export const endOf = ({ row }: Dated): number => row.ended_at as number;

/** Rows by place and start. Those of one UTC day are stored as deflated JSON, and are unpacked for one step at a time. */
export class DatedRows {
  readonly #prefix: string;
  readonly #pages = new Map<number, Buffer[]>();
  readonly #unpacked = new Map<number, Day>();
  readonly #changed = new Set<number>();

  constructor(prefix: string, state: ReadonlyMap<string, Buffer>) {
    this.#prefix = prefix;
    for (const [id, page] of entriesUnder(prefix, state)) {
      const [day, index] = id.split('/').map(Number) as [number, number];
      const pages = this.#pages.get(day) ?? [];
      pages[index] = page;
      this.#pages.set(day, pages);
    }
  }

  get bytes(): number {
    return [...this.#pages.values()].flat().reduce((sum, page) => sum + page.length, 0);
  }

  /** Those from `first` through `last` that have rows, in order. */
  daysIn(first: number, last: number): number[] {
    const isFew = last - first < this.#pages.size;
    const days = isFew ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : this.#pages.keys();
    return [...days].filter((day) => day >= first && day <= last && this.#pages.has(day)).sort((a, b) => a - b);
  }

  on(day: number): Dated[] {
    return [...(this.#unpack(day)?.values() ?? [])].flatMap((rows) => [...rows.values()]);
  }

  /** Those of a place that start from `fromMs` through `throughMs`, in order. */
  between(place: string, fromMs: number, throughMs: number): Dated[] {
    return this.daysIn(utcDay(fromMs), utcDay(throughMs))
      .flatMap((day) => [...(this.#unpack(day)?.get(place)?.values() ?? [])])
      .filter((one) => startOf(one) >= fromMs && startOf(one) <= throughMs)
      .sort((a, b) => startOf(a) - startOf(b));
  }

  get(place: string, startMs: number): Dated | undefined {
    return this.#unpack(Math.floor(startMs / DAY_MS))
      ?.get(place)
      ?.get(startMs);
  }

  set(one: Dated): void {
    const day = utcDay(startOf(one));
    if (!this.#pages.has(day)) this.#pages.set(day, []);
    put(this.#unpack(day) as Day, one);
    this.#changed.add(day);
  }

  delete(one: Dated): void {
    const day = utcDay(startOf(one));
    this.#unpack(day)?.get(one.place)?.delete(startOf(one));
    this.#changed.add(day);
  }

  /** Frees what was unpacked of a day that has not changed. */
  letGo(day: number): void {
    if (!this.#changed.has(day)) this.#unpacked.delete(day);
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    for (const day of this.#changed) {
      const pages = pack(this.on(day));
      const count = Math.max(pages.length, this.#pages.get(day)?.length ?? 0);
      for (let index = 0; index < count; index++) changes.set(`${this.#prefix}${day}/${index}`, pages[index] ?? null);
      if (pages.length > 0) this.#pages.set(day, pages);
      else this.#pages.delete(day);
    }
    this.#changed.clear();
    this.#unpacked.clear();
  }

  #unpack(day: number): Day | undefined {
    const known = this.#unpacked.get(day);
    const pages = this.#pages.get(day);
    if (known || !pages) return known;
    const rows: Day = new Map();
    if (pages.length > 0) for (const one of JSON.parse(inflateRawSync(Buffer.concat(pages)).toString())) put(rows, one);
    this.#unpacked.set(day, rows);
    return rows;
  }
}

function put(day: Day, one: Dated): void {
  day.set(one.place, (day.get(one.place) ?? new Map<number, Dated>()).set(startOf(one), one));
}

function pack(rows: readonly Dated[]): Buffer[] {
  if (rows.length === 0) return [];
  const packed = deflateRawSync(JSON.stringify(rows), { level: 1 });
  // Copies, as zlib's result is a view of a far larger buffer.
  return Array.from({ length: Math.ceil(packed.length / PAGE_BYTES) }, (_, page) =>
    Buffer.from(packed.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES)),
  );
}

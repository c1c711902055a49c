import { type Codec, codecOf } from '../../avro/codec.ts';
import { Columns } from '../../avro/columns.ts';
import { Reader } from '../../avro/reader.ts';
import { Writer } from '../../avro/writer.ts';
import type { Detector, Due, Report } from '../../streams/detector.ts';
import type { ParameterValues } from '../../streams/parameter.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import { type Scan, scanOf } from '../../streams/scan.ts';
import { grown } from '../shuffle/grown.ts';
import type { HeldGroup } from './held-group.ts';

/** One check of all the keys of a feed. */
export interface Round {
  readonly clock: number;
  readonly due: Due;
  readonly parameters: ParameterValues;
  readonly report: Report;
  reject(rejection: Rejection): void;
}

const FIRST_ROWS = 16 * 1024;

const checks = new WeakMap<Detector<never>, ItemCheck>();
const reader = new Reader();
const writer = new Writer(4096);

/**
 * Shows a detector the items of a key, and drops those that it no longer needs. It leaves out the pages that begin at or
 * after the clock: they come from partitions that are ahead, and can wait. All tasks share one for each detector.
 */
export class ItemCheck {
  readonly #job: Detector<never>;
  readonly #codec: Codec<unknown>;
  readonly #scanner: { readonly scan: Scan<unknown>; readonly columns: Columns<unknown> } | undefined;
  /** Of the items that were read last. */
  #count = 0;
  #ends = new Int32Array(FIRST_ROWS);
  #keep = new Uint8Array(FIRST_ROWS);

  private constructor(job: Detector<never>) {
    this.#job = job;
    this.#codec = codecOf(job.itemShape);
    const scan = scanOf(job);
    const columns = scan && Columns.of(job.itemShape, FIRST_ROWS);
    this.#scanner = scan && columns?.hasOptionalField === false ? { scan, columns } : undefined;
  }

  static of(job: Detector<never>): ItemCheck {
    const check = checks.get(job) ?? new ItemCheck(job);
    checks.set(job, check);
    return check;
  }

  /** Returns whether the items have changed. */
  run(group: HeldGroup, round: Round): boolean {
    const { clock, due, parameters, report } = round;
    if (due.throughMs < group.quietUntilMs && group.earliestUnseenMs >= clock) return false;
    const scanner = this.#scanner;
    const items: unknown[] = [];
    if (scanner) this.#readColumns(group, clock, scanner.columns);
    else this.#read(group, clock, () => items.push(this.#codec.read(reader)));
    group.earliestUnseenMs = Infinity;
    for (const { earliest } of group.pages)
      if (earliest >= clock) group.earliestUnseenMs = Math.min(group.earliestUnseenMs, earliest);
    const count = this.#count;
    if (count === 0) return false;
    const { key, labels } = group;
    const keep = this.#keep.fill(0, 0, count);
    try {
      if (!scanner)
        return this.#replace(group, clock, this.#job.detect({ key, labels, items }, due, parameters, report));
      group.quietUntilMs = scanner.scan(
        { key, labels, count, columns: scanner.columns.all, keep },
        due,
        parameters,
        report,
      );
    } catch (error) {
      // Kept, they would make it throw at every check.
      const { reason, detail } = asRejection(error, `the job ${this.#job.name}`);
      round.reject(new Rejection(reason, `${detail}; the ${count} items that it had for this key are dropped`));
      keep.fill(0, 0, count);
    }
    return group.sift(clock, this.#ends, keep);
  }

  /** The columns lose their rows when they grow, and are then read again. */
  #readColumns(group: HeldGroup, clock: number, columns: Columns<unknown>): void {
    for (let rows = 0; rows < this.#keep.length; ) {
      rows = this.#keep.length;
      columns.reserve(rows);
      this.#read(group, clock, columns.read);
    }
  }

  #read({ data, pages }: HeldGroup, clock: number, read: (reader: Reader, row: number) => void): void {
    let row = 0;
    for (const { start, end, earliest } of pages) {
      if (earliest >= clock) continue;
      for (reader.begin(data, start, end); !reader.isAtEnd; row++) {
        if (row === this.#ends.length) this.#grow();
        read(reader, row);
        this.#ends[row] = reader.position;
      }
    }
    this.#count = row;
  }

  /** Compares bytes, as a detector may have changed an item in place. */
  #replace(group: HeldGroup, clock: number, kept: readonly unknown[]): boolean {
    writer.size = 0;
    const ends = Array.from(kept, (item) => {
      this.#codec.write(writer, item);
      return writer.size;
    });
    const due = group.pages.filter(({ earliest }) => earliest < clock);
    const held = due.map(({ start, end }) => group.data.subarray(start, end));
    if (kept.length === this.#count && Buffer.concat(held).equals(writer.written())) return false;
    group.sift(clock, this.#ends, this.#keep);
    for (const [index, end] of ends.entries()) group.add(writer.data, ends[index - 1] ?? 0, end, -Infinity);
    return true;
  }

  #grow(): void {
    this.#ends = grown(this.#ends, 4 * this.#ends.length);
    this.#keep = new Uint8Array(this.#ends.length);
  }
}

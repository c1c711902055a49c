import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import type { Aggregate } from '../../streams/aggregate.ts';
import type { Row } from '../../streams/table.ts';
import { partialsShape } from '../shuffle/batch.ts';
import { addInto } from '../shuffle/combiner.ts';
import type { Operator, OperatorOutput } from '../shuffle/operator-task.ts';
import { entriesUnder } from '../task/changelog.ts';
import type { Timing, Trigger } from './trigger.ts';

const sumsShape = avro.array(avro.long);

export const windowStateShape = avro.record('WindowState', 'One row of an aggregate.', {
  key: avro.string,
  window: avro.long,
  end: avro.instant,
  revision: avro.long,
  hasFired: avro.field(avro.boolean, 'Whether its ON_TIME record has been sent.'),
  hasUnshown: avro.field(avro.boolean, 'Whether it holds events that no record has shown.'),
  settled: avro.field(sumsShape, 'From feeds whose clocks have passed the end.'),
  open: avro.array(
    avro.record('Share', 'From a feed that is short of the end.', { feed: avro.string, sums: sumsShape }),
  ),
});

type WindowState = avro.TypeOf<typeof windowStateShape>;

/** Keeps every row of one aggregate, closed ones too: that is what makes corrections and backfills exact. */
export class WindowOperator implements Operator {
  readonly #job: Aggregate<never>;
  readonly #trigger: Trigger;
  readonly #rows = new Map<string, WindowState>();
  readonly #openByFeed = new Map<string, Set<WindowState>>();
  readonly #changed = new Set<WindowState>();
  readonly #justClosed = new Set<WindowState>();

  constructor(job: Aggregate<never>, trigger: Trigger, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#trigger = trigger;
    for (const [id, value] of entriesUnder(`${job.name}/`, state)) {
      const row = codecOf(windowStateShape).decode(value);
      this.#rows.set(id, row);
      for (const { feed } of row.open) this.#openRowsOf(feed).add(row);
      // What mode C held back is shown as soon as mode A takes over.
      if (row.hasUnshown && trigger.showsOpenFeeds) this.#changed.add(row);
    }
  }

  get name(): string {
    return this.#job.name;
  }

  get openWindows(): number {
    return [...this.#openByFeed.values()].reduce((sum, rows) => sum + rows.size, 0);
  }

  add(feed: string, payload: Buffer, clock: number): void {
    for (const { key, window, end, sums } of codecOf(partialsShape).decode(payload)) {
      const id = idOf(key, window);
      let row = this.#rows.get(id);
      if (!row) {
        row = { key, window, end, revision: 0, hasFired: false, hasUnshown: false, settled: [], open: [] };
        this.#rows.set(id, row);
      }
      row.end = Math.max(row.end, end);
      row.hasUnshown = true;
      this.#changed.add(row);
      const share = row.open.find((other) => other.feed === feed);
      if (share) addInto(share.sums, sums);
      else row.open.push({ feed, sums });
      this.#openRowsOf(feed).add(row);
      if (hasPassed(clock, row)) this.#settle(row, feed);
    }
  }

  advance(feed: string, clock: number): void {
    for (const row of this.#openByFeed.get(feed) ?? []) if (hasPassed(clock, row)) this.#settle(row, feed);
    if (clock === Infinity) this.#openByFeed.delete(feed);
  }

  flush(output: OperatorOutput): void {
    for (const row of this.#changed) {
      const isClosing = this.#justClosed.has(row);
      if (isClosing || this.#trigger.showsOpenFeeds) output.emit(this.#job.table, this.#fire(row, isClosing));
      output.changes.set(`${this.name}/${idOf(row.key, row.window)}`, codecOf(windowStateShape).encode(row));
    }
    this.#changed.clear();
    this.#justClosed.clear();
  }

  #settle(row: WindowState, feed: string): void {
    addInto(row.settled, row.open.find((share) => share.feed === feed)?.sums ?? []);
    row.open = row.open.filter((share) => share.feed !== feed);
    this.#openRowsOf(feed).delete(row);
    this.#changed.add(row);
    this.#justClosed.add(row);
  }

  #fire(row: WindowState, isClosing: boolean): Row {
    const timing: Timing = row.hasFired ? 'LATE' : isClosing ? 'ON_TIME' : 'EARLY';
    const sums = [...row.settled];
    if (this.#trigger.showsOpenFeeds) for (const share of row.open) addInto(sums, share.sums);
    row.revision++;
    row.hasFired ||= isClosing;
    row.hasUnshown = !this.#trigger.showsOpenFeeds && row.open.length > 0;
    const result = this.#job.describe(row.key, row.window);
    for (const [index, name] of this.#job.sums.entries()) result[name] = sums[index] ?? 0;
    return Object.assign(result, { revision: row.revision, is_final: row.open.length === 0, timing });
  }

  #openRowsOf(feed: string): Set<WindowState> {
    const rows = this.#openByFeed.get(feed) ?? new Set();
    this.#openByFeed.set(feed, rows);
    return rows;
  }
}

function idOf(key: string, window: number): string {
  return `${window}/${key}`;
}

function hasPassed(clock: number, row: WindowState): boolean {
  return clock >= row.end;
}

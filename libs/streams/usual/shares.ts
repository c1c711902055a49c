/** From events to one reading for each window. */
import * as avro from '../../avro/shape.ts';
import type { Aggregate } from '../aggregate.ts';
import { JobFault } from '../rejection.ts';
import type { Scan } from '../scan.ts';
import type { Table } from '../table.ts';
import type { Timed } from '../windows.ts';
import type { Reading } from './coverage.ts';
import type { Grid } from './grid.ts';

export const shareShape = avro.record('Share', 'What one event adds to one window of one key.', {
  index: avro.long,
  sinceMs: avro.field(avro.long, "From the window's start to the event."),
  key: avro.string,
  amount: avro.long,
});

export type Share = avro.TypeOf<typeof shareShape>;

/** An event that the aggregate leaves out, or that comes after its window has closed, only shows that there is input. */
export function shareMakerOf<Event extends Timed>(
  job: string,
  of: Aggregate<Event>,
  position: number,
  grid: Grid,
): (event: Event) => Share {
  const counted = { rows: 0, key: '', amount: 0 };
  const add = (key: string, amounts: readonly number[]): void => {
    counted.rows++;
    counted.key = key;
    counted.amount = amounts[position] ?? 0;
  };
  return (event) => {
    counted.rows = 0;
    of.count(event, add);
    if (counted.rows > 1)
      throw new JobFault('bad-value', `the job ${job} needs each event in one row of ${of.name} at most`);
    if (counted.rows === 1) {
      const index = grid.indexOf(of.assigner.windowOf(event));
      const sinceMs = event.time - grid.startOf(index);
      if (sinceMs >= -grid.earlyMs && sinceMs < grid.waitMs)
        return { index, sinceMs, key: counted.key, amount: counted.amount };
    }
    const index = grid.indexAt(event.time);
    return { index, sinceMs: event.time - grid.startOf(index), key: '', amount: 0 };
  };
}

/** Reports a reading for each window that is due. */
export function tallyingScan(table: Table, grid: Grid): Scan<Share> {
  return ({ count, columns, keep }, { throughMs }, _parameters, report) => {
    const lastDue = throughMs === Infinity ? Infinity : grid.indexAt(throughMs);
    const tallies = new Map<number, Tally>();
    for (let row = 0; row < count; row++) {
      const index = columns.index[row] as number;
      if (index > lastDue) keep[row] = 1;
      else {
        const tally = tallies.get(index) ?? new Tally();
        if (tally.events === 0) tallies.set(index, tally);
        tally.add(columns.sinceMs[row] as number, columns.key[row] as string, columns.amount[row] as number);
      }
    }
    for (const [index, tally] of tallies) report(table, tally.toReading(grid.startOf(index)));
    return grid.startOf(lastDue === Infinity ? 0 : lastDue + 1);
  };
}

class Tally {
  events = 0;
  #firstMs = Infinity;
  #lastMs = -Infinity;
  readonly #amounts = new Map<string, number>();

  add(sinceMs: number, key: string, amount: number): void {
    this.events++;
    if (sinceMs < this.#firstMs) this.#firstMs = sinceMs;
    if (sinceMs > this.#lastMs) this.#lastMs = sinceMs;
    if (amount !== 0) this.#amounts.set(key, (this.#amounts.get(key) ?? 0) + amount);
  }

  toReading(startMs: number): Reading {
    const amounts = [...this.#amounts].filter(([, amount]) => amount !== 0).sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      started_at: startMs,
      events: this.events,
      first: startMs + this.#firstMs,
      last: startMs + this.#lastMs,
      amounts: JSON.stringify(amounts),
    };
  }
}

import { type DateOrder, DateReader, MixedDateOrders, MONTH_FIRST } from '../pipelines/input/date-reader.ts';
import { quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import { Rejection } from '../streams/rejection.ts';
import { HalfJoiner } from './join-halves.ts';
import { countedTimes, type Table } from './open-table.ts';
import { type ParseOptions, RowParser } from './row-parser.ts';
import type { RowOrigin, Warn } from './rows.ts';

export interface ItemSink<Item> {
  /** Otherwise a trip's end may wait for its start. */
  readonly needsFileOrder?: boolean;
  event(event: Item, row: RowOrigin): void;
  /** A row gives all of its events or one rejection. */
  reject(rejection: Rejection, row: RowOrigin): void;
  /** Awaited now and then, and at the end with the fraction 1. Headers and blank rows are not counted. */
  progress(rowsRead: number, fraction: number): unknown;
}

export async function readTable<Item>(
  table: Table<Item>,
  options: ParseOptions<Item>,
  sink: ItemSink<Item>,
  warn: Warn,
): Promise<void> {
  const parser = new RowParser(table, options);
  let dates = new DateReader(undefined, options.ignoresOffsets, options);
  const { halves } = table.binding.format;
  const joiner = halves && !sink.needsFileOrder ? new HalfJoiner(halves, sink) : undefined;
  const events = joiner ?? sink;
  let rowsRead = 0;
  let fraction = 0;
  for await (const rows of table.batches((done) => (fraction = done))) {
    while (rows.next()) {
      let result = parser.parse(rows, dates);
      if (dates.guessed !== undefined) {
        const order = await findDateOrder(table, options);
        if (!order) warn(unsettledOrder(table.name, dates.guessed));
        dates = new DateReader(order ?? MONTH_FIRST, options.ignoresOffsets, options);
        result = parser.parse(rows, dates);
      }
      if (result === undefined) continue;
      rowsRead++;
      if (result instanceof MixedDateOrders) {
        throw new UsageError(
          `${table.name}: mixes month-first and day-first dates: on line ${rows.line}, ${result.detail}`,
        );
      }
      if (result instanceof Rejection) sink.reject(result, rows);
      else {
        parser.remarks.keepRow(rows.line);
        for (const item of result) events.event(item, rows);
      }
    }
    await sink.progress(rowsRead, fraction);
  }
  joiner?.giveUp();
  await sink.progress(rowsRead, 1);
  if (dates.counted && !options.writerZone) warn(`${table.name}: ${countedTimes(dates.counted, 'is a number')}`);
  for (const line of parser.remarks.lines()) warn(`${table.name}: ${line}`);
}

/** Reads ahead for a date that can be only one way round. */
async function findDateOrder<Item>(table: Table<Item>, options: ParseOptions<Item>): Promise<DateOrder | undefined> {
  const parser = new RowParser(table, options);
  const dates = new DateReader(undefined, options.ignoresOffsets, options);
  for await (const rows of table.batches()) {
    while (rows.next()) {
      parser.parse(rows, dates);
      if (dates.order) return dates.order;
    }
  }
  return undefined;
}

function unsettledOrder(name: string, example: string): string {
  return `${name}: dates such as ${quote(example)} are read month first; if the day is first, write them as 2015-01-31`;
}

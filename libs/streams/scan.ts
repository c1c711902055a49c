/** Detectors that look at their items as columns, and leave the kept ones where they lie. */
import type { ColumnsOf } from '../avro/columns.ts';
import type { Detector, Due, Report } from './detector.ts';
import type { ParameterValues } from './parameter.ts';

/** What a scan knows of one key in one feed. The arrays are used again for the next key. */
export interface ColumnGroup<Item> {
  readonly key: string;
  readonly labels: readonly string[];
  /** How many items there are. The arrays may be longer. */
  readonly count: number;
  readonly columns: ColumnsOf<Item>;
  /** All 0 at first. Set it to 1 for each item that later checks need. */
  readonly keep: Uint8Array;
}

/**
 * As `detect`, for items whose fields are all numbers, texts or booleans. Returns the least `due.throughMs` at which the
 * kept items can give a report or be dropped; until then, or until new items are due, the key may be left alone.
 */
export type Scan<Item> = (group: ColumnGroup<Item>, due: Due, parameters: ParameterValues, report: Report) => number;

type Detect<Item> = Detector<unknown, Item>['detect'];

const scans = new WeakMap<Detect<never>, unknown>();

/** Makes a detector's `detect` of a scan. */
export function scanning<Item extends Readonly<Record<string, number | string | boolean>>>(
  scan: Scan<Item>,
): Detect<Item> {
  const detect: Detect<Item> = ({ key, labels, items }, due, parameters, report) => {
    const [first] = items;
    if (!first) return [];
    const columns: object = Object.fromEntries(
      Object.keys(first).map((name) => [name, items.map((item) => item[name])]),
    );
    const keep = new Uint8Array(items.length);
    scan({ key, labels, count: items.length, columns: columns as ColumnsOf<Item>, keep }, due, parameters, report);
    return items.filter((_, row) => keep[row]);
  };
  scans.set(detect as Detect<never>, scan);
  return detect;
}

export function scanOf<Item>({ detect }: Detector<never, Item>): Scan<Item> | undefined {
  return scans.get(detect as Detect<never>) as Scan<Item> | undefined;
}

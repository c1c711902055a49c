import * as avro from '../../avro/shape.ts';
import type { Detector } from '../../streams/detector.ts';
import type { Parameter } from '../../streams/parameter.ts';
import type { Table } from '../../streams/table.ts';
import { floorTo, HOUR_MS } from '../../streams/time.ts';
import type { EnrichedTaxi } from './enrich.ts';

const WINDOW: Parameter = {
  name: 'taxi-window',
  help: 'D: length of a taxi anomaly window, in hours',
  default: '4',
  kind: { max: 31 * 24 },
};

const PEOPLE: Parameter = {
  name: 'taxi-people',
  help: 'L: passengers departed minus arrived that make an anomaly',
  default: '1000',
  kind: { max: 1_000_000_000 },
};

const paneShape = avro.record('Pane', 'Passengers of one borough in one hour.', {
  start: avro.instant,
  departed: avro.long,
  arrived: avro.long,
});

type Pane = avro.TypeOf<typeof paneShape>;

const taxiAnomalies: Table = {
  kind: 'reported',
  name: 'taxi_anomalies',
  topic: 'taxi-anomalies',
  doc: 'A window in which at least L more passengers left a borough than came to it.',
  key: { borough: 'text', window_start: 'instant', feed: 'text' },
  values: {
    window_end: 'instant',
    passengers_departed: 'integer',
    passengers_arrived: 'integer',
    difference: 'integer',
  },
  migrations: [],
};

/** Windows of D hours, one starting every hour, each the sum of its hourly panes. */
export const exodus: Detector<EnrichedTaxi, Pane> = {
  kind: 'detector',
  name: 'taxi-anomalies',
  tables: [taxiAnomalies],
  views: [],
  parameters: [WINDOW, PEOPLE],
  itemShape: paneShape,
  stepMs: HOUR_MS,
  keyOf: ({ borough }) => borough,
  itemOf: ({ time, event: { kind, passengers } }) => ({
    start: floorTo(time, HOUR_MS),
    departed: kind === 'START' ? passengers : 0,
    arrived: kind === 'START' ? 0 : passengers,
  }),
  waitMs: (parameters) => parameters(WINDOW) * HOUR_MS,
  reach: (parameters) => ({ beforeMs: 0, afterMs: parameters(WINDOW) * HOUR_MS }),
  detect({ key: borough, items }, due, parameters, report) {
    const hours = parameters(WINDOW);
    const panes = sumByStart(items);
    const shares = panes.flatMap((pane) =>
      Array.from({ length: hours }, (_, back) => ({ ...pane, start: pane.start - back * HOUR_MS })),
    );
    const windows = sumByStart(shares.filter(({ start }) => start > due.afterMs && start <= due.throughMs));
    for (const { start, departed, arrived } of windows) {
      if (departed - arrived < parameters(PEOPLE)) continue;
      report(taxiAnomalies, {
        borough,
        window_start: start,
        window_end: start + hours * HOUR_MS,
        passengers_departed: departed,
        passengers_arrived: arrived,
        difference: departed - arrived,
      });
    }
    return panes.filter(({ start }) => start > due.throughMs);
  },
};

function sumByStart(panes: readonly Pane[]): Pane[] {
  const sums = new Map<number, Pane>();
  for (const { start, departed, arrived } of panes) {
    const sum = sums.get(start);
    if (sum) {
      sum.departed += departed;
      sum.arrived += arrived;
    } else {
      sums.set(start, { start, departed, arrived });
    }
  }
  return [...sums.values()].sort((a, b) => a.start - b.start);
}

import { type Detector, detector, HOUR_MS, type Parameter } from '../../streams/index.ts';
import type { EnrichedTaxi } from './enrich.ts';

const WINDOW: Parameter = {
  name: 'taxi-window',
  help: 'length of a taxi anomaly window, in hours',
  default: '4',
  kind: { max: 31 * 24 },
};

const PEOPLE: Parameter = {
  name: 'taxi-people',
  help: 'how many more passengers must leave a borough than come to it to make an anomaly',
  default: '1000',
  kind: { max: 1_000_000_000 },
};

export const exodus: Detector<EnrichedTaxi> = detector({
  name: 'taxi-anomalies',
  doc: 'A window in which at least --taxi-people more passengers left a borough than came to it.',
  key: { borough: ({ borough }) => borough },
  periodMs: HOUR_MS,
  periods: WINDOW,
  measures: {
    passengers_departed: { sum: ({ event }) => (event.kind === 'START' ? event.passengers : 0) },
    passengers_arrived: { sum: ({ event }) => (event.kind === 'END' ? event.passengers : 0) },
  },
  details: { difference: { integer: (totals) => totals.passengers_departed - totals.passengers_arrived } },
  parameters: [PEOPLE],
  when: (totals, setting) => totals.passengers_departed - totals.passengers_arrived >= setting(PEOPLE),
});

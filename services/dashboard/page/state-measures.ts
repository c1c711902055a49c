import type { StateDay } from '../api/answers.ts';
import type { Figures } from './card.ts';
import { count, finality, minutes } from './format.ts';

type Traffic = Omit<StateDay, 'state' | 'day' | 'is_final'>;

export interface Measure {
  readonly label: string;
  readonly ramp: 'warm' | 'cool';
  /** Only averages have one. */
  readonly unit?: string;
  /** Where the map's second to fifth colours begin. Fixed, so that days can be compared. */
  readonly steps: readonly [number, number, number, number];
  /** Undefined for an average over no flights. */
  of(traffic: Traffic): number | undefined;
  format(value: number): string;
}

const DELAY = { ramp: 'warm', unit: 'min', steps: [5, 10, 20, 30], format: minutes } as const;
const VOLUME = { ramp: 'cool', steps: [50, 200, 500, 1000], format: count } as const;

export const MEASURES: Readonly<Record<string, Measure>> = {
  'departure-delay': {
    ...DELAY,
    label: 'Delay per departure',
    of: (row) => (row.departures > 0 ? row.departure_delay_min / row.departures : undefined),
  },
  'arrival-delay': {
    ...DELAY,
    label: 'Delay per arrival',
    of: (row) => (row.arrivals > 0 ? row.arrival_delay_min / row.arrivals : undefined),
  },
  departures: { ...VOLUME, label: 'Departures', of: (row) => row.departures },
  arrivals: { ...VOLUME, label: 'Arrivals', of: (row) => row.arrivals },
  cancellations: {
    ...VOLUME,
    ramp: 'warm',
    steps: [1, 5, 20, 50],
    label: 'Cancellations',
    of: (row) => row.cancellations,
  },
};

/** Each measure's label and value. */
export function readings(traffic: Traffic | undefined): [string, string][] {
  return Object.values(MEASURES).map((measure) => [measure.label, reading(measure, traffic)]);
}

export function reading(measure: Measure, traffic: Traffic | undefined): string {
  const value = traffic && measure.of(traffic);
  return value === undefined ? '–' : measure.format(value);
}

export function stateFigures(name: string, rows: readonly StateDay[], nameOf: (row: StateDay) => string): Figures {
  const measures = Object.values(MEASURES);
  const cell = (value: number | undefined): number | string => (value === undefined ? '–' : Number(value.toFixed(1)));
  return {
    head: [name, ...measures.map(({ label }) => label), 'Figures'],
    rows: rows.map((row) => [nameOf(row), ...measures.map((measure) => cell(measure.of(row))), finality(row.is_final)]),
  };
}

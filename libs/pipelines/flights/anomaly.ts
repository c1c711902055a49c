/** What the two anomaly rules share. */
import {
  type Detector,
  type Group,
  MINUTE_MS,
  type Parameter,
  type ParameterValues,
  type Report,
  type Table,
} from '../../streams/index.ts';
import type { EnrichedFlight } from './enrich.ts';
import { PERIOD_MS, type Traffic } from './traffic.ts';

/** The time that an airport needs to call in staff. */
export const NOTICE_MS = 30 * MINUTE_MS;

const WINDOW: Parameter = {
  name: 'flight-window',
  help: 'length of a flight anomaly window, in minutes',
  default: '60',
  kind: { max: 7 * 24 * 60 },
};

export const PLANES: Parameter = {
  name: 'flight-planes',
  help: 'how many flights must be due at one airport in a window to make an anomaly',
  default: '30',
  kind: { max: 1_000_000 },
};

const flightAnomalies: Table = {
  kind: 'reported',
  name: 'flight_anomalies',
  topic: 'flight-anomalies',
  doc: 'A window in which at least --flight-planes flights are due at one airport.',
  key: { rule: 'text', airport: 'text', window_start: 'instant', feed: 'text' },
  values: {
    window_end: 'instant',
    airport_name: 'text',
    city: 'text',
    state: 'text',
    arriving: 'integer',
    heading: 'integer',
  },
  migrations: [],
};

export const anomalyRule = {
  kind: 'detector',
  tables: [flightAnomalies],
  views: [],
  parameters: [WINDOW, PLANES],
  periodMs: PERIOD_MS,
  keyOf: ({ event, destination }) => (event.kind === 'CANCELLATION' ? undefined : destination.code),
  labelsOf: ({ destination }) => [destination.name, destination.city, destination.state],
} satisfies Partial<Detector<EnrichedFlight>>;

export function windowMs(parameters: ParameterValues): number {
  return parameters(WINDOW) * MINUTE_MS;
}

interface Finding {
  readonly rule: string;
  readonly group: Pick<Group<unknown>, 'key' | 'labels'>;
  readonly traffic: Traffic;
  /** From the time of the check to the start of its window. */
  readonly offsetMs: number;
}

export function reportBusyTimes(
  { rule, group, traffic, offsetMs }: Finding,
  parameters: ParameterValues,
  report: Report,
): void {
  const [name = '', city = '', state = ''] = group.labels;
  for (const { timeMs, arriving, heading } of traffic.busyTimes(parameters(PLANES))) {
    const start = timeMs + offsetMs;
    report(flightAnomalies, {
      rule,
      airport: group.key,
      window_start: start,
      window_end: start + windowMs(parameters),
      airport_name: name,
      city,
      state,
      arriving,
      heading,
    });
  }
}

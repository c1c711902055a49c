import {
  avro,
  type ColumnsOf,
  type Detector,
  HOUR_MS,
  type Report,
  scanning,
  type Table,
} from '../../streams/index.ts';
import { aircraftOf, type EnrichedFlight } from './enrich.ts';

const MIN_DELAY_MIN = 15;
const MAX_TURNAROUND_MS = 6 * HOUR_MS;
const MAX_BETWEEN_LANDINGS_MS = 24 * HOUR_MS;

const legShape = avro.record('Leg', 'A completed flight of one aircraft.', {
  departure: avro.double,
  arrival: avro.double,
  origin: avro.string,
  destination: avro.string,
  delayMin: avro.long,
});

type Leg = avro.TypeOf<typeof legShape>;

const flightCascades: Table = {
  kind: 'reported',
  name: 'flight_cascades',
  topic: 'flight-cascades',
  doc: 'Two or more legs in a row on which one aircraft arrived late.',
  key: { tail_number: 'text', started_at: 'instant', feed: 'text' },
  values: { legs: 'integer', route: 'text', delays_min: 'text' },
  migrations: [],
};

const cascadeStops: Table = {
  kind: 'reported',
  name: 'cascade_stops',
  topic: 'cascade-stops',
  doc: 'An inner stop of a cascade: an airport that handed a delay on.',
  key: { tail_number: 'text', started_at: 'instant', feed: 'text', stop: 'integer' },
  values: { year: 'integer', airport: 'text' },
  migrations: [],
};

export const cascades: Detector<EnrichedFlight, Leg> = {
  kind: 'detector',
  name: 'flight-cascades',
  tables: [flightCascades, cascadeStops],
  views: [
    {
      kind: 'rollup',
      name: 'cascade_airports',
      doc: 'How often an airport is an inner stop of a cascade.',
      source: cascadeStops,
      key: { year: 'integer', airport: 'text' },
      values: { cascades: 'integer' },
      groups: { year: { column: 'year' }, airport: { column: 'airport' } },
      measures: { cascades: 'count' },
    },
  ],
  parameters: [],
  itemShape: legShape,
  periodMs: HOUR_MS / 6,
  keyOf: ({ event }) => (event.kind === 'ARRIVAL' && event.departure !== null ? aircraftOf(event) : undefined),
  itemOf: ({ event, origin, destination, delayMin }) => ({
    departure: event.departure as number,
    arrival: event.time,
    origin: origin.code,
    destination: destination.code,
    delayMin,
  }),
  waitMs: () => 0,
  reach: () => ({ beforeMs: MAX_TURNAROUND_MS, afterMs: 0, linkMs: MAX_BETWEEN_LANDINGS_MS }),
  detect: scanning(({ key: tail, count, columns: legs, keep }, { throughMs }, _parameters, report) => {
    const landed: number[] = [];
    let nextLandingMs = Infinity;
    for (let row = 0; row < count; row++) {
      const arrival = legs.arrival[row] as number;
      if (arrival < throughMs) landed.push(row);
      else {
        keep[row] = 1;
        nextLandingMs = Math.min(nextLandingMs, arrival);
      }
    }
    const run: number[] = [];
    for (const row of landed.sort((a, b) => inLandingOrder(legs, a, b))) {
      if (run.length > 0 && !continues(legs, run.at(-1) as number, row)) reportRun(tail, legs, run.splice(0), report);
      if ((legs.delayMin[row] as number) >= MIN_DELAY_MIN) run.push(row);
    }
    if (run.length === 0) return nextLandingMs;
    const overAtMs = (legs.arrival[run.at(-1) as number] as number) + MAX_BETWEEN_LANDINGS_MS;
    if (throughMs > overAtMs) reportRun(tail, legs, run.splice(0), report);
    for (const row of run) keep[row] = 1;
    return run.length > 0 ? Math.min(nextLandingMs, overAtMs) : nextLandingMs;
  }),
  evidenceOf(table, row) {
    const startedAt = row.started_at as number;
    // A stop lies between the leg that lands there and the next.
    const [skipped, legs] =
      table === cascadeStops ? [Number(row.stop) - 1, Number(row.stop) + 1] : [0, Number(row.legs)];
    return {
      // With wrong times in a file, a flight may land before it leaves.
      fromMs: startedAt - MAX_BETWEEN_LANDINGS_MS,
      toMs: startedAt + (legs + 1) * MAX_BETWEEN_LANDINGS_MS,
      includes: (flight) => cascades.keyOf(flight) === row.tail_number,
      narrow(flights) {
        const columns = columnsOfLegs(flights.map(cascades.itemOf));
        const order = flights.map((_, index) => index).sort((a, b) => inLandingOrder(columns, a, b));
        const first = order.findIndex(
          (leg, at) =>
            columns.departure[leg] === startedAt &&
            (columns.delayMin[leg] as number) >= MIN_DELAY_MIN &&
            at + 1 < order.length &&
            continues(columns, leg, order[at + 1] as number),
        );
        return first < 0
          ? []
          : order.slice(first + skipped, first + legs).map((leg) => flights[leg] as (typeof flights)[number]);
      },
    };
  },
};

/** Legs go by their rows in these. */
type Legs = ColumnsOf<Leg>;

function columnsOfLegs(legs: readonly Leg[]): Legs {
  const names = Object.keys(legs[0] ?? {}) as (keyof Leg)[];
  return Object.fromEntries(names.map((name) => [name, legs.map((leg) => leg[name])])) as object as Legs;
}

function inLandingOrder(legs: Legs, a: number, b: number): number {
  const by = (column: ArrayLike<number | string>): number => {
    const [left, right] = [column[a] as number | string, column[b] as number | string];
    return left < right ? -1 : Number(left > right);
  };
  const earlierMs = (legs.arrival[a] as number) - (legs.arrival[b] as number);
  if (earlierMs !== 0) return earlierMs < 0 ? -1 : 1;
  return by(legs.departure) || by(legs.origin) || by(legs.destination) || by(legs.delayMin);
}

function continues(
  { departure, arrival, origin, destination, delayMin }: Legs,
  previous: number,
  leg: number,
): boolean {
  if ((delayMin[leg] as number) < MIN_DELAY_MIN || origin[leg] !== destination[previous]) return false;
  const landedMs = arrival[previous] as number;
  const turnaroundMs = (departure[leg] as number) - landedMs;
  return (
    turnaroundMs >= 0 &&
    turnaroundMs <= MAX_TURNAROUND_MS &&
    (arrival[leg] as number) - landedMs <= MAX_BETWEEN_LANDINGS_MS
  );
}

function reportRun(tail: string, legs: Legs, run: readonly number[], report: Report): void {
  const [first] = run;
  if (first === undefined || run.length < 2) return;
  const startedAt = legs.departure[first] as number;
  const route = [legs.origin[first], ...run.map((leg) => legs.destination[leg])] as string[];
  report(flightCascades, {
    tail_number: tail,
    started_at: startedAt,
    legs: run.length,
    route: route.join(' '),
    delays_min: run.map((leg) => legs.delayMin[leg]).join(' '),
  });
  const year = new Date(startedAt).getUTCFullYear();
  for (let stop = 1; stop < run.length; stop++)
    report(cascadeStops, { tail_number: tail, started_at: startedAt, stop, year, airport: route[stop] as string });
}

import { avro, type Detector, HOUR_MS, type Report, type Table } from '../../streams/index.ts';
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
  detect({ key: tail, items }, { throughMs }, _parameters, report) {
    const landed = items.filter((leg) => leg.arrival < throughMs).sort(inLandingOrder);
    let run: Leg[] = [];
    for (const leg of landed) {
      if (!continues(run.at(-1), leg)) {
        reportRun(tail, run, report);
        run = [];
      }
      if (leg.delayMin >= MIN_DELAY_MIN) run.push(leg);
    }
    if (throughMs > (run.at(-1)?.arrival ?? -Infinity) + MAX_BETWEEN_LANDINGS_MS) {
      reportRun(tail, run, report);
      run = [];
    }
    return run.concat(items.filter((leg) => leg.arrival >= throughMs));
  },
};

function inLandingOrder(a: Leg, b: Leg): number {
  const byText = (left: string, right: string): number => (left < right ? -1 : Number(left > right));
  return (
    a.arrival - b.arrival ||
    a.departure - b.departure ||
    byText(a.origin, b.origin) ||
    byText(a.destination, b.destination) ||
    a.delayMin - b.delayMin
  );
}

function continues(previous: Leg | undefined, leg: Leg): boolean {
  if (!previous || leg.delayMin < MIN_DELAY_MIN || leg.origin !== previous.destination) return false;
  const turnaroundMs = leg.departure - previous.arrival;
  return (
    turnaroundMs >= 0 && turnaroundMs <= MAX_TURNAROUND_MS && leg.arrival - previous.arrival <= MAX_BETWEEN_LANDINGS_MS
  );
}

function reportRun(tail: string, run: readonly Leg[], report: Report): void {
  const [first] = run;
  if (!first || run.length < 2) return;
  report(flightCascades, {
    tail_number: tail,
    started_at: first.departure,
    legs: run.length,
    route: [first.origin, ...run.map((leg) => leg.destination)].join(' '),
    delays_min: run.map((leg) => leg.delayMin).join(' '),
  });
  const year = new Date(first.departure).getUTCFullYear();
  for (const [index, leg] of run.slice(1).entries()) {
    report(cascadeStops, {
      tail_number: tail,
      started_at: first.departure,
      stop: index + 1,
      year,
      airport: leg.origin,
    });
  }
}

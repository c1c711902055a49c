// taxiway run trips.csv --stations stations.csv --plugin bikes.ts --show station_daily
// The two files beside this one are synthetic.
import {
  type Aggregate,
  aggregate,
  type Detector,
  daysIn,
  detector,
  MINUTE_MS,
  type Parameter,
  type Pipeline,
  Rejection,
  rollup,
} from 'taxiway';
import { type BikeEvent, CITY, eventShape, type Stations, source } from './trips.ts';

/** What the jobs see. */
interface Docking {
  readonly time: number;
  readonly isReturn: boolean;
  readonly station: string;
  readonly fare: number | null;
}

const stationDaily: Aggregate<Docking> = aggregate({
  name: 'station-daily',
  doc: 'Bikes taken and returned, and the fares paid on return, by station and day.',
  key: { station: ({ station }) => station, day: daysIn(CITY) },
  measures: {
    taken: { count: ({ isReturn }) => !isReturn },
    returned: { count: ({ isReturn }) => isReturn },
    paid_rides: { count: ({ fare }) => fare !== null },
    fares: { sum: ({ fare }) => fare, decimals: 2 },
    highest_fare: { max: ({ fare }) => fare, decimals: 2 },
  },
  views: (table) => [
    rollup(table, {
      name: 'station_fares',
      doc: 'Fares by station, over all time.',
      by: ['station'],
      measures: {
        fares: { sum: 'fares' },
        mean_fare: { mean: 'fares', per: 'paid_rides' },
        highest_fare: { max: 'highest_fare' },
      },
    }),
  ],
});

const DRAIN: Parameter = {
  name: 'bike-drain',
  help: 'how many bikes a station must lose in half an hour to be reported',
  default: '3',
  kind: { max: 1000 },
};

const draining: Detector<Docking> = detector({
  name: 'station-anomalies',
  doc: 'Half an hour in which a station lost many more bikes than it got back.',
  key: { station: ({ station }) => station },
  periodMs: 10 * MINUTE_MS,
  periods: 3,
  measures: { lost: { sum: ({ isReturn }) => (isReturn ? -1 : 1) } },
  parameters: [DRAIN],
  when: ({ lost }, setting) => lost >= setting(DRAIN),
});

const bikes: Pipeline<BikeEvent, Stations, Docking> = {
  name: 'bikes',
  topicPrefix: 'bike',
  eventShape,
  markFields: { ride: '', station: '', fare: null },
  source,
  liveDisorder: {
    name: 'bike-disorder',
    help: 'how far out of order live rides may be',
    default: '5m',
    kind: 'duration',
  },
  enrich({ kind, time, station: id, fare }, stations) {
    const station = stations.get(id);
    if (!station) throw new Rejection('unknown-station', `station ${id} is not in the file given with --stations`);
    return { time, isReturn: kind === 'RETURNED', station, fare };
  },
  identify: ({ ride }) => ride,
  jobs: [stationDaily, draining],
};

export default bikes;

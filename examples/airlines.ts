// taxiway run flights.csv --plugin airlines.ts --show airline_daily
//
// `on_time` over `arrivals` is not the Department of Transportation's share, which also counts cancelled and diverted
// flights against an airline, and goes by the flight's date. The built-in table on_time_by_airline has that one.
import { addJobs, aggregate } from 'taxiway';
import { airlineOf, flights, localDays } from 'taxiway/pipelines';

export default addJobs(
  flights,
  aggregate({
    name: 'airline-daily',
    doc: 'Arrivals by airline and local day. One that is less than 15 minutes late is on time.',
    where: ({ event }) => event.kind === 'ARRIVAL',
    key: { airline: airlineOf, day: localDays },
    measures: {
      arrivals: 'count',
      on_time: { count: ({ delayMin }) => delayMin < 15 },
      worst_delay_min: { max: ({ delayMin }) => delayMin },
    },
  }),
);

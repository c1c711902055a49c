/** How long the dashboard's views wait for their data. */
import type { Environment } from '../../libs/service/environment.ts';
import { pause } from '../../libs/service/patience.ts';
import type { Figures } from './engines.ts';
import { MeasuredProcess } from './measured-process.ts';
import { THIS_TREE } from './releases.ts';

const ROUNDS = 5;

type Get = <Answer>(path: string) => Promise<Answer>;

/**
 * `loaded` is the environment of a stack with a year of flights in it. Each round asks about another day, and a new
 * dashboard is started for it, so that no answer comes from its cache. A figure is the slowest of its rounds.
 */
export async function dashboardViews(loaded: Environment): Promise<Figures> {
  const figures: Record<string, number> = {};
  const note = (name: string, value: number): void => {
    figures[`dashboard.${name}`] = Math.max(figures[`dashboard.${name}`] ?? 0, value);
  };
  for (let round = 0; round < ROUNDS; round++) {
    const service = MeasuredProcess.taxiway('dashboard', ['service', 'dashboard'], loaded, THIS_TREE);
    try {
      const origin = await service.printed(/"url":"([^"]+)"/);
      while (!(await fetch(`${origin}/readyz`)).ok) await pause(50);
      const get: Get = async (path) => {
        const response = await fetch(`${origin}/api/${path}`);
        if (!response.ok) throw new Error(`/api/${path}: ${await response.text()}`);
        return response.json();
      };
      await visit(get, (round + 0.5) / ROUNDS, note, () => service.usage().peakRssMb);
    } finally {
      await service.stop();
    }
  }
  return figures;
}

/** As a viewer would, with the busiest airport, airline and route of the day that lies at `place` in the year. */
async function visit(
  get: Get,
  place: number,
  note: (name: string, value: number) => void,
  peakRssMb: () => number,
): Promise<void> {
  const timed = async <Answer>(name: string, ...paths: string[]): Promise<Answer> => {
    const startedAt = performance.now();
    const [first] = await Promise.all(paths.map(get<Answer>));
    note(`${name}Ms`, performance.now() - startedAt);
    return first as Answer;
  };
  type Counted = Record<string, string> & { flights: number };
  const busiest = (rows: Counted[]): Counted => rows.reduce((most, row) => (row.flights > most.flights ? row : most));

  const { flights } = await timed<{ flights: { day: string }[] }>('days', 'days');
  const day = `day=${flights[Math.floor(flights.length * place)]?.day}`;
  const all = await timed<{ airports: Counted[]; airlines: Counted[] }>('overview', `flights/day?${day}`);
  const [{ airport }, { airline }] = [busiest(all.airports), busiest(all.airlines)];
  await timed('names', 'names');
  const { routes } = await timed<{ routes: Counted[] }>('airport', `flights/airport?airport=${airport}&${day}`);
  const { destination, month } = busiest(routes);
  await timed('airline', `flights/airline?airline=${airline}&${day}`);
  await timed('route', `flights/route?origin=${airport}&destination=${destination}&${day}`);
  await timed('states', `flights/states?${day}`, `flights/history?state=IL&${day}`);
  await timed('crowding', `flights/anomalies?${day}&limit=10000`);
  const questions = ['delay-by-weekday', 'delay-by-plane-age', 'by-state-month', 'cascade-airports'];
  await timed('questions', ...questions.map((path) => `flights/${path}`));
  await timed(
    'taxis',
    `taxi/day?${day}`,
    `taxi/boroughs?month=${month}`,
    `taxi/terminals?${day}`,
    `taxi/anomalies?${day}`,
  );
  await timed('table', 'tables/rows?table=on_time_by_origin&limit=50', 'tables');
  await timed('status', 'status', 'history');
  note('viewsRssMb', peakRssMb());

  const ofAirport = `tables/events?table=on_time_by_origin&where.airport=${airport}&where.${day}&limit=50`;
  // The first also loads DuckDB.
  await timed('firstFlightsPage', ofAirport);
  await timed('flightsPage', `${ofAirport}&offset=50`);
  await timed('wholeDayFlightsPage', `tables/events?table=on_time_by_airline&where.${day}&limit=50`);
  const ofRoute = `where.origin=${airport}&where.destination=${destination}&where.month=${month}`;
  await timed('routeMonthFlightsPage', `tables/events?table=on_time_by_route&${ofRoute}&limit=50`);
  note('flightsRssMb', peakRssMb());
}

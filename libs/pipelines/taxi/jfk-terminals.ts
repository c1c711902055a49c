import { aggregate, hours } from '../../streams/index.ts';
import { type EnrichedTaxi, NEW_YORK } from './enrich.ts';

const GRID = {
  west: -74.05,
  east: -73.7,
  south: 40.5,
  north: 41.0,
  cellWidth: 0.0014,
  cellHeight: 0.00125,
  columns: 250,
};

/** Of terminals 1 to 6. */
const TERMINAL_CELLS = [71436, 71688, 71191, 70945, 70190, 70686];

export const jfkTerminals = aggregate<EnrichedTaxi>({
  name: 'jfk-terminal-hourly',
  doc: 'Taxi trips that start or end at each JFK terminal, by hour.',
  key: { hour_start: hours, terminal: { integer: terminalOf } },
  details: {
    local_hour: { integer: ({ hour_start }) => new Date(NEW_YORK.wallTime(Number(hour_start))).getUTCHours() },
  },
  measures: { visits: 'count' },
  views: (source) => [
    {
      kind: 'leader',
      name: 'jfk_busiest_terminal',
      doc: 'The JFK terminal with the most taxi visits in each hour; the lowest number on a tie.',
      source,
      key: { hour_start: 'instant' },
      values: { terminal: 'integer', local_hour: 'integer', visits: 'integer' },
      highest: 'visits',
      lowest: 'terminal',
    },
  ],
});

function terminalOf({ event: { longitude, latitude } }: EnrichedTaxi): number | undefined {
  if (longitude === null || latitude === null) return undefined;
  return TERMINAL_CELLS.indexOf(cellOf(longitude, latitude)) + 1 || undefined;
}

/** -1 outside the grid. */
function cellOf(longitude: number, latitude: number): number {
  const isInside = longitude >= GRID.west && longitude < GRID.east && latitude > GRID.south && latitude <= GRID.north;
  if (!isInside) return -1;
  return (
    Math.floor((longitude - GRID.west) / GRID.cellWidth) +
    GRID.columns * Math.floor((GRID.north - latitude) / GRID.cellHeight)
  );
}

/** Everything that outlives a process, as plain data. */

import { rowStateShape, windowStateShape } from '../../libs/engine/aggregate/window-state.ts';
import { progressShape } from '../../libs/engine/enrich/progress.ts';
import { BATCH_FORMAT, pageShape, pagesShape, partialsShape } from '../../libs/engine/shuffle/batch.ts';
import { upstreamClocksShape } from '../../libs/engine/shuffle/feed-clocks.ts';
import { partitionOf } from '../../libs/engine/shuffle/hash.ts';
import { STATE_FORMAT } from '../../libs/engine/task/changelog.ts';
import { columnsSql, versionOf } from '../../libs/mysql/definitions.ts';
import { POSITIONS } from '../../libs/mysql/positions.ts';
import { enrichFlight } from '../../libs/pipelines/flights/enrich.ts';
import { flightId } from '../../libs/pipelines/flights/flight-id.ts';
import { FlightLookup } from '../../libs/pipelines/flights/input/lookup.ts';
import { JOBS, SCHEMA } from '../../libs/pipelines/index.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';

const byName = (all, describe) => Object.fromEntries(all.map((one) => [one.name, describe(one)]));
const jobsOf = (kind) => JOBS.filter((job) => job.kind === kind);

/** Without what has no bearing on the bytes. */
function layoutOf({ schema }) {
  return JSON.parse(JSON.stringify(schema, (name, value) => (['doc', 'default'].includes(name) ? undefined : value)));
}

function idOf([flight, tailNumber, origin, time]) {
  const times = { time, scheduledDeparture: time, scheduledArrival: time, departure: null };
  const event = { kind: 'DEPARTURE', feed: '', mark: null, flight, tailNumber, origin, destination: 'LAX', ...times };
  return flightId(enrichFlight(event, new FlightLookup([])));
}

const KEYS = ['', 'NY', 'JFK', 'N123AB', 'Staten Island', 'żółć', '🛫'];
const FLIGHTS = [
  ['AA1', 'N123AB', 'JFK', Date.UTC(2015, 0, 15, 14)],
  ['AA1', 'N123AB', 'JFK', Date.UTC(2015, 0, 15, 14, 1)],
  ['', '', 'ORD', Date.UTC(1987, 9, 1)],
];

export function currentFormats() {
  const items = byName(jobsOf('detector'), (job) => layoutOf(job.itemShape));
  const formats = {
    topics: byName(new Topology(readSettings({})).topics, ({ keep, shape }) => ({ keep, schema: shape.schema })),
    inner: {
      BATCH_FORMAT: {
        format: BATCH_FORMAT,
        layouts: { partials: layoutOf(partialsShape), pages: layoutOf(pagesShape), ...items },
      },
      STATE_FORMAT: {
        format: STATE_FORMAT,
        layouts: {
          window: layoutOf(windowStateShape),
          row: layoutOf(rowStateShape),
          progress: layoutOf(progressShape),
          clocks: layoutOf(upstreamClocksShape),
          page: layoutOf(pageShape),
          ...items,
        },
      },
    },
    sums: byName(jobsOf('aggregate'), ({ sums }) => sums),
    tables: byName([POSITIONS, ...SCHEMA.tables], (table) => ({
      version: versionOf(table),
      columns: table.columns ?? columnsSql(table),
      migrations: table.migrations,
    })),
    hashes: {
      partitionOf: KEYS.map((key) => [key, ...[4, 6, 251].map((partitions) => partitionOf(key, partitions))]),
      flightId: FLIGHTS.map((flight) => [...flight, idOf(flight)]),
    },
  };
  return JSON.parse(JSON.stringify(formats));
}

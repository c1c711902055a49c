/** Everything that outlives a process, as plain data. */

import { rowPageShape } from '../../libs/engine/aggregate/row-page.ts';
import { rowStateShape, secondRowStateShape, windowStateShape } from '../../libs/engine/aggregate/window-state.ts';
import { EARLIER_PROGRESS_SHAPES, progressShape } from '../../libs/engine/enrich/progress.ts';
import { BATCH_FORMAT, pageShape, pagesShape, partialsShape } from '../../libs/engine/shuffle/batch.ts';
import { claimShape, secondClaimShape } from '../../libs/engine/shuffle/claims.ts';
import { upstreamClocksShape } from '../../libs/engine/shuffle/feed-clocks.ts';
import { partitionOf } from '../../libs/engine/shuffle/hash.ts';
import { liveClaimShape } from '../../libs/engine/shuffle/live-claim.ts';
import { liveClocksShape } from '../../libs/engine/shuffle/live-clocks.ts';
import { STATE_FORMAT } from '../../libs/engine/task/changelog.ts';
import { taskFlawsShape } from '../../libs/engine/task/flaws.ts';
import { CHUNK_FORMAT, chunkShape } from '../../libs/history/chunks/chunk.ts';
import { ThingFinder } from '../../libs/history/chunks/thing-finder.ts';
import { enrichFlight } from '../../libs/pipelines/flights/enrich.ts';
import { flightId } from '../../libs/pipelines/flights/flight-id.ts';
import { FlightLookup } from '../../libs/pipelines/flights/input/lookup.ts';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { JOBS, SCHEMA } from '../../libs/pipelines/index.ts';
import { taxi } from '../../libs/pipelines/taxi/pipeline.ts';
import { inputPlaceShape } from '../../libs/runtime/input-place.ts';
import { COPIES } from '../../libs/sinks/mysql/copies.ts';
import { columnsSql, versionOf } from '../../libs/sinks/mysql/definitions.ts';
import { POSITIONS } from '../../libs/sinks/mysql/positions.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';

const byName = (all, describe) => Object.fromEntries(all.map((one) => [one.name, describe(one)]));
const jobsOf = (kind) => JOBS.filter((job) => job.kind === kind);

/** Without what has no bearing on the bytes. */
function layoutOf({ schema }) {
  return JSON.parse(JSON.stringify(schema, (name, value) => (['doc', 'default'].includes(name) ? undefined : value)));
}

const idOf = (flight) => flightId(enrichedFlight(flight));
const thingOf = ({ sameness }, enriched) => new ThingFinder(sameness).sight(enriched.event, enriched).thing;

function enrichedFlight([flight, tailNumber, origin, time]) {
  const times = { time, scheduledDeparture: time, scheduledArrival: time, departure: null };
  const event = { kind: 'DEPARTURE', feed: '', mark: null, flight, tailNumber, origin, destination: 'LAX', ...times };
  return enrichFlight(event, new FlightLookup([]));
}

const KEYS = ['', 'NY', 'JFK', 'N123AB', 'Staten Island', 'żółć', '🛫'];
const FLIGHTS = [
  ['AA1', 'N123AB', 'JFK', Date.UTC(2015, 0, 15, 14)],
  ['AA1', 'N123AB', 'JFK', Date.UTC(2015, 0, 15, 14, 1)],
  ['', '', 'ORD', Date.UTC(1987, 9, 1)],
];

const TRIPS = [
  { kind: 'START', time: Date.UTC(2019, 0, 5, 15), zoneId: 4, longitude: null, latitude: null },
  { kind: 'END', time: Date.UTC(2015, 0, 5, 15), zoneId: null, longitude: -73.98, latitude: 40.75 },
];

export function currentFormats() {
  const items = byName(jobsOf('detector'), (job) => layoutOf(job.itemShape));
  const formats = {
    topics: byName(new Topology(readSettings({})).topics, ({ keep, shape }) => ({ keep, schema: shape.schema })),
    inner: {
      BATCH_FORMAT: {
        format: BATCH_FORMAT,
        layouts: {
          partials: layoutOf(partialsShape),
          pages: layoutOf(pagesShape),
          claim: layoutOf(claimShape),
          ...items,
        },
      },
      CHUNK_FORMAT: { format: CHUNK_FORMAT, layouts: { chunk: layoutOf(chunkShape) } },
      STATE_FORMAT: {
        format: STATE_FORMAT,
        layouts: {
          window: layoutOf(windowStateShape),
          row: layoutOf(rowStateShape),
          rowPage: layoutOf(rowPageShape),
          claim: layoutOf(claimShape),
          secondRow: layoutOf(secondRowStateShape),
          secondClaim: layoutOf(secondClaimShape),
          liveClaim: layoutOf(liveClaimShape),
          flaws: layoutOf(taskFlawsShape),
          earlierProgress: EARLIER_PROGRESS_SHAPES.map(layoutOf),
          progress: layoutOf(progressShape),
          liveClocks: layoutOf(liveClocksShape),
          inputPlace: layoutOf(inputPlaceShape),
          clocks: layoutOf(upstreamClocksShape),
          page: layoutOf(pageShape),
          ...items,
        },
      },
    },
    sums: byName(jobsOf('aggregate'), ({ sums }) => sums),
    tables: byName([POSITIONS, COPIES, ...SCHEMA.tables], (table) => ({
      version: versionOf(table),
      columns: table.columns ?? columnsSql(table),
      migrations: table.migrations,
    })),
    hashes: {
      partitionOf: KEYS.map((key) => [key, ...[4, 6, 251].map((partitions) => partitionOf(key, partitions))]),
      flightId: FLIGHTS.map((flight) => [...flight, idOf(flight)]),
      sameFlight: FLIGHTS.map((flight) => [...flight, thingOf(flights, enrichedFlight(flight))]),
      sameTrip: TRIPS.map((event) => thingOf(taxi, { time: event.time, event })),
    },
  };
  return JSON.parse(JSON.stringify(formats));
}

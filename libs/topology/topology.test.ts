import { expect, test } from 'vitest';
import { PIPELINES } from '../pipelines/index.ts';
import { readSettings } from './settings.ts';
import { Topology } from './topology.ts';

const topologyWith = (env, counts = {}, found = undefined) =>
  new Topology(readSettings(env, PIPELINES), new Map(Object.entries(counts)), found && new Map(Object.entries(found)));

test('takes the partition count of an input topic that exists', () => {
  const { pipelines } = topologyWith({}, { 'flight-events': 7 });
  expect(pipelines.map(({ changelog }) => changelog.partitions)).toEqual([7, 4, 4]);
});

test("only enrichment's changelog follows an input topic that has grown", () => {
  const [{ changelog, stages }] = topologyWith({}, { 'flight-events': 6, 'taxiway-flights-aggregation': 4 }).pipelines;
  expect(changelog.partitions).toBe(6);
  expect(stages.flatMap((stage) => [stage.input.partitions, stage.changelog.partitions])).toEqual([4, 4, 4, 4]);
});

test('a rejected record is cut to what its topic takes', () => {
  const { rejected } = topologyWith({}, {}, { 'rejected-records': { partitions: 4, maxMessageBytes: 1_048_588 } });
  const { size, original } = rejected.fit({ size: 2_000_000, original: Buffer.alloc(2_000_000) });
  expect([size, original.length]).toEqual([2_000_000, 983_052]);
});

test.each([
  [{ TAXIWAY_TOPICS: 'flights=x' }, /renames flights, which is none of/],
  [{ TAXIWAY_TOPICS: 'flight-events=taxi-events' }, /two topics the name taxi-events/],
  [{ TAXIWAY_MODE: 'B' }, /TAXIWAY_MODE must be one of A, C, not "B"/],
  [{ TAXIWAY_FLIGHT_WINDOW: '0' }, /TAXIWAY_FLIGHT_WINDOW must be a whole number from 1/],
  [{ TAXIWAY_JOBS: 'flight-surge,nonsense' }, /TAXIWAY_JOBS must be one of flight-state-daily/],
  [{ TAXIWAY_IDLE_TIMEOUT: '10' }, /must be a duration/],
])('refuses %o', (env, message) => {
  expect(() => topologyWith(env)).toThrow(message);
});

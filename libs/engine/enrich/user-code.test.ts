import { expect, test } from 'vitest';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { departureLine } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';

const throwingFor =
  (code, isBad) =>
  (first, ...rest) => {
    if (isBad(first)) throw new TypeError('no such gate');
    return code(first, ...rest);
  };
const withJob = (name, method) => ({
  jobs: flights.jobs.map((job) =>
    job.name === name ? { ...job, [method]: throwingFor(job[method], ({ event }) => event.flight === 'ZZ666') } : job,
  ),
});
const inEvent = (method) => ({ [method]: throwingFor(flights[method], ({ flight }) => flight === 'ZZ666') });

function playWith(changes) {
  const pipeline = { ...flights, ...changes };
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1', TAXIWAY_FLIGHT_PLANES: '1' }, { pipeline });
  run.writeBytes(0, ...[1, 666, 2].map((number) => departureLine('2015-01-15 23:00', { number })));
  run.endLive();
  run.drain();
  const surges = run.rows('flight_anomalies').filter(({ rule }) => rule === 'surge');
  const planes = Math.max(...surges.map(({ arriving }) => arriving));
  return { counted: [run.rows('flight_state_daily')[0].departures, planes], rejected: run.records('rejected-records') };
}

test.each([
  [
    'parseLine',
    { source: { ...flights.source, parseLine: throwingFor(flights.source.parseLine, (line) => line.includes('666')) } },
  ],
  ['enrich', inEvent('enrich')],
])('an exception in %s rejects that event for every job, and the others count', (_, changes) => {
  expect(playWith(changes)).toMatchObject({
    counted: [2, 2],
    rejected: [
      { reason: 'code-failed', origin: 'flight-events[0]@1', detail: expect.stringContaining('no such gate') },
    ],
  });
});

test.each([
  ['count', 'flight-state-daily', [2, 3]],
  ['keyOf', 'flight-cascades', [3, 3]],
  ['itemOf', 'flight-surge', [3, 2]],
])('an exception in %s of %s costs that job alone the event', (method, job, counted) => {
  const detail = expect.stringMatching(`${job}.*no such gate`);
  expect(playWith(withJob(job, method))).toMatchObject({
    counted,
    rejected: [{ reason: 'code-failed', origin: 'flight-events[0]@1', detail }],
  });
});

test('one in identify, which only tells witnesses apart, loses nothing', () => {
  expect(playWith(inEvent('identify'))).toEqual({ counted: [3, 3], rejected: [] });
});

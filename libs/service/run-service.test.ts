import { once } from 'node:events';
import type { FastifyInstance } from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { runServices } from './run-service.ts';

/** Two services in one process, which is asked through its own routes. `first` fails when the test ends. */
async function startPair() {
  const contexts = {};
  const published = [];
  let http: FastifyInstance;
  let fail: (error: Error) => void;
  const failure = new Promise((_resolve, reject) => (fail = reject));
  const named = (name) => ({
    name,
    publish: async (service, changes) => void published.push([service, Object.fromEntries(changes)]),
    service: {
      routes(given) {
        http = given;
      },
      run(context) {
        contexts[name] = context;
        context.reportHealth({ isAlive: () => true, isReady: () => true });
        return name === 'first' ? failure : once(context.signal, 'abort');
      },
    },
  });
  const outcome = runServices('all', [named('first'), named('second')], { TAXIWAY_LOG_LEVEL: 'error' }).catch(String);
  onTestFinished(async () => {
    fail(new Error('over'));
    await outcome;
  });
  await expect.poll(() => Object.keys(contexts)).toHaveLength(2);
  return { contexts, published, fail, outcome, get: (url) => http.inject({ url }) };
}

test('one scrape tells the services apart, and declares each metric once', async () => {
  const { contexts, get } = await startPair();
  contexts.first.metrics.recordsIn.inc({ topic: 'a' }, 3);
  contexts.second.metrics.recordsIn.inc({ topic: 'a' }, 4);
  contexts.second.metrics.commitSeconds.observe({ topic: 'a' }, 0.2);
  contexts.second.metrics.beforeScrape(() => contexts.second.metrics.lag.set({ topic: 'a', partition: 0 }, 7));
  const lines = (await get('/metrics')).body.split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      'taxiway_records_in_total{topic="a",service="first"} 3',
      'taxiway_records_in_total{topic="a",service="second"} 4',
      'taxiway_lag_offsets{topic="a",partition="0",service="second"} 7',
      'taxiway_commit_seconds_count{topic="a",service="second"} 1',
      'taxiway_rebalances_total{service="first"} 0',
    ]),
  );
  const declared = lines.filter((line) => line.startsWith('# TYPE'));
  expect(new Set(declared).size).toBe(declared.length);
  expect(lines.filter((line) => line.startsWith('process_resident'))).toEqual([expect.stringContaining('"all"')]);
  expect(lines.filter((line) => line.startsWith('taxiway_health_known'))).toEqual([]);
});

test('a refusal shows in the readiness probe, with its words; a damaged table does not', async () => {
  const { contexts, get } = await startPair();
  await contexts.first.reportProblem('table', { cause: 'damaged-table', message: 'emptied' });
  expect((await get('/readyz')).statusCode).toBe(200);
  await contexts.second.reportProblem('topic', { cause: 'refused-topic', message: 'it has grown' });
  expect(await get('/readyz')).toMatchObject({ statusCode: 503, body: 'not ok\nsecond: it has grown\n' });
  expect((await get('/healthz')).statusCode).toBe(200);
  await contexts.second.reportProblem('topic', undefined);
  expect((await get('/readyz')).statusCode).toBe(200);
});

test('the first failure ends the process, and is left under the name of its service', async () => {
  const { published, fail, outcome } = await startPair();
  fail(new Error('no such right'));
  expect(await outcome).toBe('Error: no such right');
  expect(published.filter(([, changes]) => changes[''])).toEqual([
    ['first', { '': { cause: 'service-down', message: 'no such right' } }],
  ]);
});

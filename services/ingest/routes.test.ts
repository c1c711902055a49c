import { expect, test, vi } from 'vitest';
import { describeRoutes } from '../../libs/service/openapi.ts';
import { createProbes } from '../../libs/service/probes.ts';
import { whyUnsafe } from './access.ts';
import { serveEvents } from './routes.ts';

const STORED = { kind: 'stored', accepted: 1, rejected: [], moreRejected: 0 };

async function serve(env = {}, take = vi.fn(async () => STORED)) {
  const { http, metrics } = createProbes('ingest', {}, { isAlive: () => true, isReady: () => true });
  const gate = { intake: { take }, waitingBytes: 0 };
  await describeRoutes(http);
  await http.register(async (scope) => serveEvents(scope, ['flights'], gate, { env, log: console, metrics }));
  const post = (request = {}) => http.inject({ method: 'POST', url: '/events/flights', body: 'a,b', ...request });
  return { http, gate, take, post };
}

test.each(['application/x-www-form-urlencoded', 'application/json', 'text/csv'])(
  '%s is read as lines',
  async (type) => {
    const { post, take } = await serve();
    expect((await post({ headers: { 'content-type': type } })).json()).toEqual({ accepted: 1, rejected: [] });
    expect(take.mock.calls[0][0]).toMatchObject({ pipeline: 'flights', body: Buffer.from('a,b') });
  },
);

test.each([
  [403, { headers: { origin: 'https://site.example' } }],
  [403, { headers: { origin: 'null' } }],
  [404, { url: '/events/boats' }],
  [413, { body: Buffer.alloc(10 * 1024 * 1024 + 1) }],
  [415, { headers: { 'content-encoding': 'gzip' } }],
  [415, { headers: { 'content-type': 'multipart/form-data; boundary=x' } }],
])('%i, and nothing is stored: case %#', async (code, request) => {
  const { post, take } = await serve();
  expect((await post(request)).statusCode).toBe(code);
  expect(take).not.toHaveBeenCalled();
});

test('off loopback it needs a token, and then asks every request for it', async () => {
  await expect(serve({ TAXIWAY_HTTP_HOST: '0.0.0.0' })).rejects.toThrow(/TAXIWAY_INGEST_TOKEN/);
  expect(whyUnsafe({ TAXIWAY_HTTP_HOST: '::', TAXIWAY_INGEST_TOKEN: 'none' })).toMatch(/needs a token/);
  const { post } = await serve({ TAXIWAY_HTTP_HOST: '0.0.0.0', TAXIWAY_INGEST_TOKEN: 'right' });
  const codeWith = async (authorization) => (await post({ headers: { authorization } })).statusCode;
  expect(await Promise.all(['', 'Bearer wrong', 'right', 'Bearer right'].map(codeWith))).toEqual([401, 401, 401, 200]);
});

test('it asks for a retry while Kafka is away, or too much waits for it', async () => {
  const { post, gate } = await serve();
  for (const state of [{ waitingBytes: 30 * 1024 * 1024 }, { waitingBytes: 0, intake: undefined }]) {
    Object.assign(gate, state);
    expect(await post()).toMatchObject({ statusCode: 503, headers: { 'retry-after': '2' } });
  }
});

test('the route is in the OpenAPI description', async () => {
  const { paths } = (await (await serve()).http.inject('/openapi.json')).json();
  expect(Object.keys(paths)).toEqual(['/events/{pipeline}']);
  expect(paths['/events/{pipeline}'].post.requestBody.content).toHaveProperty('text/plain');
});

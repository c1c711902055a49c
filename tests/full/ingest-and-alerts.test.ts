import { join } from 'node:path';
import { SchemaRegistry } from '@kafkajs/confluent-schema-registry';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { latestOf } from '../../libs/deployment/deployment.ts';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import { flightEventShape } from '../../libs/pipelines/flights/event.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { Random } from '../../libs/synthetic/random.ts';
import { PLACE_KEY } from '../../libs/topology/delivery.ts';
import { departure, departureLine, newYork } from '../../libs/topology/testing/events.ts';
import { HEADER_LINE } from '../testing/flight-lines.ts';
import { type Receiver, startReceiver } from '../testing/receiver.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests are steps of one story, and the live clock only moves forward.
const stack = new TestStack();
const SLOWLY = { timeout: 120_000, interval: 200 };
const SECRET = `whsec_${Buffer.from('a secret for this test').toString('base64')}`;
const random = new Random(21);
let isFlaky = true;
let flaky: Receiver;
let dead: Receiver;
let ingest: string;

beforeAll(async () => {
  flaky = await startReceiver(() => (isFlaky && random.chance(0.3) ? random.pick([500, 429, 'cut']) : 200));
  dead = await startReceiver(() => 503);
  stack.env.TAXIWAY_WEBHOOK_SECRET = SECRET;
  const bikes = join(packageRoot(), 'examples', 'bikes', 'bikes.ts');
  const settings = ['--partitions', '2', '--idle-timeout', '1h', '--plugin', bikes];
  await stack.ok('up', ...settings, '--webhook', flaky.url, '--webhook', dead.url);
  ingest = (await stack.status()).ingest;
});
afterAll(async () => {
  await stack.remove();
  flaky.close();
  dead.close();
});

async function post(lines, { key = undefined, to = ingest, pipeline = 'flights' } = {}) {
  const headers = key ? { 'idempotency-key': key } : {};
  const response = await fetch(`${to}/events/${pipeline}`, { method: 'POST', headers, body: lines.join('\n') });
  return { status: response.status, retryAfter: response.headers.get('retry-after'), ...(await response.json()) };
}

/** As a client should. */
function postUntilStored(lines, options) {
  const attempt = async () => {
    const answer = await post(lines, options);
    expect(answer.status).not.toBe(503);
    return answer;
  };
  return vi.waitFor(attempt, SLOWLY);
}

const settle = () => stack.onKafka(waitForResults);
const many = (count, make) => Array.from({ length: count }, make);
const onTime = (day, count) => many(count, () => departureLine(`${day} 10:00`));
const taken = (receiver) => receiver.messages().map(({ type, row }) => `${type} ${row?.airport} ${row?.feed}`);

async function departuresOn(day) {
  await settle();
  return (await stack.rows('flight_state_daily', '--where', `day=${day} and state=NY`))[0]?.departures;
}

async function restart(service) {
  process.kill(stack.pidOf(service), 'SIGKILL');
  await expect.poll(() => stack.pidOf(service), SLOWLY).toBe(null);
  await stack.ok('up');
}

test('good lines are stored, and each bad one is named and kept', async () => {
  const lines = [
    HEADER_LINE,
    ...onTime('2015-01-01', 3),
    '',
    'junk',
    departureLine('2015-01-01 10:00', { origin: 'QQQ' }),
  ];
  expect(await postUntilStored(lines)).toMatchObject({
    status: 200,
    accepted: 3,
    rejected: [
      { line: 6, reason: 'malformed-row' },
      { line: 7, reason: 'unknown-airport' },
    ],
  });
  expect(await departuresOn('2015-01-01')).toBe(3);
  expect((await stack.json('rejected')).map(({ origin }) => origin)).toEqual(['ingest:6', 'ingest:7']);
  await stack.ok(
    'produce',
    '--airports',
    stack.write('airports.csv', 'IATA,State,TimezoneName\nQQQ,NY,America/New_York\n'),
  );
  expect(await post(lines.slice(-1))).toMatchObject({ accepted: 1, rejected: [] });
  expect(await post(['junk'], { pipeline: 'bikes' })).toMatchObject({ status: 200, rejected: [{ line: 1 }] });
});

test('an Avro writer whose schema has references is read', async () => {
  const env = stack.serverEnv();
  const schema = structuredClone(flightEventShape.schema);
  const field = schema.fields.find(({ name }) => name === 'kind');
  const kind = { namespace: schema.namespace, ...field.type };
  field.type = `${kind.namespace}.${kind.name}`;
  const register = async (subject, body) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return (await (await fetch(`${env.SCHEMA_REGISTRY_URL}/subjects/${subject}/versions`, request)).json()).id;
  };
  await register('kinds', { schema: JSON.stringify(kind) });
  const references = [{ name: field.type, subject: 'kinds', version: 1 }];
  const id = await register('their-flights', { schema: JSON.stringify(schema), references });
  const value = await new SchemaRegistry({ host: env.SCHEMA_REGISTRY_URL }).encode(id, departure('2015-01-02 10:00'));
  const kafka = new Kafka({ brokers: [env.KAFKA_BROKERS], logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic: 'flight-events', messages: [{ value }] }).finally(() => producer.disconnect());
  expect(await departuresOn('2015-01-02')).toBe(1);
});

// Words have no identity, so nothing but the key keeps a repeat from counting.
const words = (key, to = ingest, text = 'keyed') => postUntilStored([text], { key, to, pipeline: 'words' });
async function countOf(word) {
  await settle();
  return (await stack.rows('word_counts', '--where', `word=${word}`))[0]?.count;
}

test('a request with a key counts once, on two replicas at once and on one that starts later', async () => {
  await words('first');
  const replica = stack.start('service', 'ingest');
  onTestFinished(() => replica.child.kill('SIGKILL'));
  await expect.poll(() => replica.output.stderr, SLOWLY).toContain('"started"');
  const other = /"url":"(.+?)"/.exec(replica.output.stderr)[1];
  expect(await words('first', other)).toMatchObject({ status: 200, accepted: 1 });
  const answers = await Promise.all(many(40, (_, index) => words(`key ${index % 10}`, index < 20 ? ingest : other)));
  expect(answers).toMatchObject(many(40, () => ({ status: 200, accepted: 1 })));
  expect(await words('first', other, 'something else')).toMatchObject({ status: 422 });
  expect(await countOf('keyed')).toBe(11);
  replica.child.kill('SIGTERM');
  expect(await replica.done).toMatchObject({ code: 0 });
});

/** Enough for a turn on both partitions. */
const storm = (day, origin) =>
  many(128, () => JSON.stringify(departure(newYork(`${day} 10:00`), { kind: 'CANCELLATION', origin })));
const STORMS = ['JFK', 'ORD', 'ATL', 'DEN'];

test('with the notifier killed and the receiver failing at random, every message arrives in order', async () => {
  for (const [index, airport] of STORMS.entries()) {
    const day = `2015-01-1${index}`;
    await postUntilStored([...storm(day, airport), ...many(128, () => departureLine(`${day} 20:00`))]);
    await settle();
    if (index !== 1) continue;
    await expect.poll(() => flaky.requests.length, SLOWLY).toBeGreaterThan(1);
    await restart('notifier');
  }
  await expect
    .poll(() => taken(flaky), SLOWLY)
    .toEqual(STORMS.flatMap((one) => [`opened ${one} live`, `closed ${one} live`]));
  isFlaky = false;

  const { requests } = flaky;
  const bodies = new Map(requests.map(({ id, body }) => [body, id]));
  expect(requests.length, 'there were repeats').toBeGreaterThan(bodies.size);
  expect(requests.map(({ id }) => id)).toEqual(
    [...bodies.values()].flatMap((id) => requests.filter((one) => one.id === id).map(() => id)),
  );
  for (const { body, headers } of requests) new Webhook(SECRET).verify(body, headers);
  expect(flaky.messages()[3]).toMatchObject({
    table: 'flight_disruptions',
    row: { started_at: '2015-01-11T13:00:00Z', cancelled: 128, is_open: false },
    text: expect.stringContaining('Disruption at ORD lasted from 2015-01-11 07:00 CST to 2015-01-11 12:00 CST'),
  });
});

test('`status` names the dead receiver but not its secret, and no wait fails on it', async () => {
  await expect
    .poll(async () => (await stack.status()).problems, SLOWLY)
    .toMatchObject([{ cause: 'webhook-failing', message: expect.stringContaining('answered 503') }]);
  const { stdout, stderr, code } = await stack.run('test-alert');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/took the test message.*it answered 503/s)]);
  expect(new Set(dead.requests.map(({ id }) => id)).size, 'its first message, and the test').toBe(2);
  const { metricsUrl } = new LocalStack(stack.home).describe().services.find(({ name }) => name === 'notifier');
  const metrics = await (await fetch(metricsUrl)).text();
  expect(metrics).toMatch(/^taxiway_webhook_waiting\{.*\} 8$/m);
  expect(stdout + stderr + metrics + JSON.stringify(await stack.status())).not.toContain('very-secret');
  await settle();
});

test('`alerts` has the spells in local time', async () => {
  const { stdout } = await stack.ok('alerts', '--since', '2015-01-12', '--where', 'airport!=atl');
  expect(stdout).toMatch(
    /^Disruption at DEN lasted from 2015-01-13 06:00 MST to 2015-01-13 11:00 MST: 128 of 128 .*\n$/,
  );
  const followed = await stack.ok('alerts', '--follow', '--where', 'airport=JFK', '--limit', '2', '--format', 'json');
  expect(
    followed.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).type),
  ).toEqual(['opened', 'closed']);
  const starts = (await stack.json('anomalies', '--since', '2015-01-13')).map((row) => row.window_start);
  expect(starts.sort()[0]).toMatch(/^2015-01-13/);
});

test('a backfill, a change to the past and a new webhook page nobody; --notify and a removal do', async () => {
  const before = flaky.messages().length;
  const added = await startReceiver();
  onTestFinished(added.close);
  await stack.ok('up', '--webhook', flaky.url, '--webhook', added.url);
  const horizon = async (deployment) =>
    (await latestOf(deployment, deployment.topology.deliveries, 'end')).get(PLACE_KEY).place.horizons.flights.clock;
  await expect.poll(() => stack.onKafka(horizon), SLOWLY).toBeGreaterThan(newYork('2015-01-13 12:00'));
  const file = (day, origin) =>
    stack.write(
      `${origin}.csv`,
      [
        'Year,Month,DayofMonth,UniqueCarrier,FlightNum,Origin,Dest,CRSDepTime,CRSArrTime,DepDelay,ArrDelay,Cancelled',
        ...many(20, (_, number) => `2014,6,${day},ZZ,${number},${origin},BOS,1000,1900,,,1`),
      ].join('\n'),
    );
  await stack.ok('produce', file(1, 'MIA'), '--wait');
  await stack.ok('remove', 'live', '--from', '2015-01-10', '--to', '2015-01-10', '--yes', '--wait');
  await stack.ok('reprocess', '--from', '2015-01-11', '--to', '2015-01-13', '--wait');
  await stack.ok('produce', file(20, 'SEA'), '--notify', '--wait');
  expect((await stack.json('alerts')).map(({ airport }) => airport)).toEqual(['ATL', 'DEN', 'MIA', 'ORD', 'SEA']);
  await stack.ok('remove', 'live', '--from', '2015-01-13', '--yes', '--wait');
  const expected = [/^opened SEA/, /^closed SEA/, /^withdrawn DEN live/].map((one) => expect.stringMatching(one));
  await expect.poll(() => [taken(added), taken(flaky).slice(before)], SLOWLY).toEqual([expected, expected]);
});

test('while Kafka is away it answers 503, and a repeat then counts once', async () => {
  const pid = stack.pidOf('kafka');
  process.kill(pid, 'SIGSTOP');
  const answer = await post(['paused'], { key: 'paused', pipeline: 'words' }).finally(() =>
    process.kill(pid, 'SIGCONT'),
  );
  expect(answer).toMatchObject({ status: 503, retryAfter: '2' });
  expect(await words('paused', ingest, 'paused')).toMatchObject({ status: 200, accepted: 1 });
  expect(await countOf('paused')).toBe(1);
});

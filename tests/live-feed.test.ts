import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SchemaRegistry } from '@kafkajs/confluent-schema-registry';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { KafkaBroker } from '../infra/local-stack/kafka-broker.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { LocalStack } from '../infra/local-stack/stack.ts';
import { wireHeader } from '../libs/avro/wire-format.ts';
import { waitForResults } from '../libs/deployment/wait-for-results.ts';
import { logOffset } from '../libs/kafka/offsets.ts';
import { ensureTopics } from '../libs/kafka/topic-admin.ts';
import { flightEventShape } from '../libs/pipelines/flights/event.ts';
import { pause } from '../libs/service/patience.ts';
import { departure, departureLine, departures } from '../libs/topology/testing/events.ts';
import { runCli } from './testing/cli.ts';
import { departureFile } from './testing/flight-file.ts';
import { TestStack } from './testing/test-stack.ts';

// Another program writes to the input topic. The live clock only moves forward, so each test has later days.
const stack = new TestStack();
const SLOWLY = { timeout: 60_000, interval: 200 };
const IDLE_TIMEOUT_MS = 3000;
let broker: KafkaBroker;
let kafka: Kafka;
let registry: SchemaRegistry;

beforeAll(async () => {
  // It checks retention often, and also stands for a cluster that the user brings.
  const properties = { 'log.retention.check.interval.ms': 500, 'log.initial.task.delay.ms': 0 };
  broker = new KafkaBroker({
    dir: join(stack.folder, 'broker'),
    port: await freePort(),
    controllerPort: await freePort(),
    properties,
  });
  await broker.start();
  stack.env.KAFKA_BROKERS = broker.address;
  await stack.ok('up', '--mode', 'C', '--partitions', '3', '--idle-timeout', `${IDLE_TIMEOUT_MS}ms`);
  const env = stack.serverEnv();
  kafka = new Kafka({ brokers: [env.KAFKA_BROKERS], logLevel: logLevel.NOTHING });
  registry = new SchemaRegistry({ host: env.SCHEMA_REGISTRY_URL });
});
afterAll(async () => {
  await new LocalStack(stack.home).down();
  await broker.stop();
  await stack.remove();
});

async function encode(event) {
  return registry.encode(await registry.getLatestSchemaId('flight-events-value'), event);
}

async function write(partition, values, { topic = 'flight-events', timestamp = undefined } = {}) {
  const encoded = await Promise.all(values.map((value) => (value?.kind ? encode(value) : value)));
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic, messages: encoded.map((value) => ({ partition, value, timestamp })) });
  await producer.disconnect();
}

const settle = () => stack.onKafka(waitForResults);
const day = async (date) => (await stack.rows('flight_state_daily', '--where', `day=${date}`))[0];
const counts = async () => (await stack.status()).pipelines[0];

async function metric(service, name, label = '') {
  const { metricsUrl } = new LocalStack(stack.home).describe().services.find((one) => one.name === service);
  const lines = (await (await fetch(metricsUrl)).text())
    .split('\n')
    .filter((line) => line.startsWith(`taxiway_${name}{${label}`));
  return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
}

async function whileFrozen(name, work) {
  const pid = stack.pidOf(name);
  process.kill(pid, 'SIGSTOP');
  await work().finally(() => process.kill(pid, 'SIGCONT'));
}

test('a day closes after the idle timeout when only one of three partitions gets events', async () => {
  await write(0, [departure('2015-01-15 10:00'), ...departures('2015-01-16 12:00', 10)]);
  await expect.poll(() => day('2015-01-15'), SLOWLY).toMatchObject({ departures: 1, revision: 1, is_final: true });
  expect(await day('2015-01-16')).toBeUndefined();
  expect((await stack.status()).feeds).toMatchObject([{ feed: 'live', clock: '2015-01-16T17:04:00Z' }]);
});

test('a late event corrects its day once, is counted and can be inspected', async () => {
  await write(0, [departure('2015-01-15 11:00', { delayMin: 7 })]);
  await settle();
  expect(await day('2015-01-15')).toMatchObject({ departures: 2, departure_delay_min: 7, revision: 2, is_final: true });
  expect([(await counts()).late, await metric('enrichment', 'late_events_total')]).toEqual([1, 1]);
  expect(await stack.json('rejected', '--late')).toMatchObject([{ origin: 'flight-events[0]@11' }]);
});

test('unread events are on time however long their reader is held', async () => {
  await whileFrozen('enrichment', async () => {
    await write(0, departures('2015-02-17 12:00', 10));
    await write(1, departures('2015-02-15 10:00', 100));
    await pause(IDLE_TIMEOUT_MS + 1000);
  });
  await expect.poll(() => day('2015-02-15'), SLOWLY).toMatchObject({ departures: 100, revision: 1 });
  expect((await counts()).late).toBe(1);
});

test('bad messages are rejected with their bytes and position, and the good ones count', async () => {
  const before = await counts();
  const valid = await encode(departure('2015-02-17 13:00'));
  const bad = [
    Buffer.from('junk text'),
    Buffer.concat([wireHeader(999), valid.subarray(5)]),
    valid.subarray(0, -4),
    null,
  ];
  await write(2, [valid, ...bad, departureLine('2015-02-17 14:01')]);
  await settle();
  expect(await stack.json('rejected')).toMatchObject(
    ['malformed-row', 'unknown-schema', 'malformed-avro', 'empty-message'].map((reason, index) => ({
      reason,
      origin: `flight-events[2]@${index + 1}`,
      original_base64: bad[index]?.toString('base64') ?? null,
    })),
  );
  expect(await counts()).toMatchObject({ accepted: before.accepted + 2, rejected: 4 });
  expect(await metric('enrichment', 'rejected_records_total')).toBe(4);
});

test('a registry that is away rejects nothing', async () => {
  const before = await counts();
  // A schema that enrichment has not seen, so it must ask.
  const fields = [...flightEventShape.schema.fields, { name: 'gate', type: 'string', default: '' }];
  const { id } = await registry.register(
    { type: 'AVRO', schema: JSON.stringify({ ...flightEventShape.schema, fields }) },
    { subject: 'flight-events-value' },
  );
  const message = await registry.encode(id, { ...departure('2015-02-17 14:00'), gate: 'B2' });
  process.kill(stack.pidOf('schema-registry'), 'SIGKILL');
  await write(2, [message]);
  await pause(process.env.CI ? 30_000 : 5000);
  expect(await metric('enrichment', 'lag_offsets')).toBe(1);
  await stack.ok('up');
  await settle();
  expect(await counts()).toMatchObject({ accepted: before.accepted + 1, rejected: before.rejected });
});

test('a command that only looks creates no topic', async () => {
  const env = { ...stack.env, TAXIWAY_TOPICS: 'late-events=elsewhere' };
  for (const command of ['rejected', 'anomalies']) expect(await runCli([command], env)).toMatchObject({ code: 0 });
  expect(await runCli(['rejected', '--late'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no topic elsewhere'),
  });
});

test('--live forwards lines as they come', async () => {
  const { accepted } = await counts();
  const producer = stack.start('produce', '--live', '-');
  for (const sent of [1, 2]) {
    producer.child.stdin.write(`${departureLine(`2015-02-17 16:0${sent}`)}\r\n`);
    await expect.poll(async () => (await counts()).accepted, SLOWLY).toBe(accepted + sent);
  }
  producer.child.stdin.end();
  expect(await producer.done).toMatchObject({ code: 0, stderr: 'Forwarded 2 lines to the live feed.\n' });
});

test('events of 2015 that wait past a retention check are not lost', async () => {
  await new LocalStack(stack.home).stopServices();
  await stack.ok(
    'produce',
    stack.write(
      'old.csv',
      departureFile([
        ['2015-01-02', '1000'],
        ['2015-01-02', '1100'],
      ]),
    ),
  );
  // A record that is stamped with its event's time shows that the check has run, and what it would have done.
  await stack.onKafka(({ cluster }) => ensureTopics(cluster, [{ name: 'control', keep: 'log', partitions: 1 }]));
  await write(0, ['control'], { topic: 'control', timestamp: `${Date.UTC(2015, 0, 2)}` });
  const startOfControl = () =>
    stack.onKafka(({ cluster }) => logOffset(cluster, { topic: 'control', partition: 0 }, 'start'));
  await expect.poll(startOfControl, SLOWLY).toBe(1);
  await stack.ok('up');
  await settle();
  expect(await day('2015-01-02')).toMatchObject({ departures: 2, is_final: true });
});

test('input that was deleted while the services were down is reported loudly', async () => {
  await new LocalStack(stack.home).stopServices();
  await write(1, departures('2015-02-17 18:00', 7));
  const admin = kafka.admin();
  await admin.connect();
  const { high } = (await admin.fetchTopicOffsets('flight-events')).find(({ partition }) => partition === 1);
  await admin.deleteTopicRecords({ topic: 'flight-events', partitions: [{ partition: 1, offset: high }] });
  await admin.disconnect();
  await stack.ok('up');
  await expect.poll(() => metric('enrichment', 'lost_offsets_total', 'topic="flight-events"'), SLOWLY).toBe(7);
  expect(readFileSync(join(stack.home, 'logs', 'enrichment.log'), 'utf8')).toMatch(
    /"level":"error".*flight-events\[1\].*DATA LOST/,
  );
  await expect(settle()).rejects.toThrow(/flight-events\[1\] were removed before they were read/);
});

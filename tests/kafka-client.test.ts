/** Our corrections to kafkajs, each beside the stock client's behaviour, on a real broker. */
import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { KafkaBroker } from '../infra/local-stack/kafka-broker.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { wireHeader } from '../libs/avro/wire-format.ts';
import { STATE_FORMAT, stateEntryShape } from '../libs/engine/task/changelog.ts';
import { StepBuilder } from '../libs/engine/task/step-builder.ts';
import { NotLoaded } from '../libs/engine/task/task.ts';
import { Cluster, LayoutChangedError } from '../libs/kafka/cluster.ts';
import { PartitionReader, readPartition } from '../libs/kafka/partition-reader.ts';
import { ask } from '../libs/kafka/protocol/api.ts';
import { fetchPartition } from '../libs/kafka/protocol/fetch.ts';
import { fetchMetadata } from '../libs/kafka/protocol/metadata.ts';
import { recordsOf } from '../libs/kafka/testing/batches.ts';
import { stockClient } from '../libs/kafka/testing/stock-kafkajs.ts';
import { deleteTopics, ensureTopics, existingTopics } from '../libs/kafka/topic-admin.ts';
import { NO_HEADER, Transaction } from '../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../libs/kafka/transactional-writer.ts';
import { runTasks } from '../libs/runtime/run-tasks.ts';
import { Metrics } from '../libs/service/metrics.ts';
import { Patience } from '../libs/service/patience.ts';

const dir = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
const ending = new AbortController();
setMaxListeners(0, ending.signal);
const TOO_LARGE = 'x'.repeat(2 * 1024 * 1024);
let broker: KafkaBroker;
let cluster: Cluster;

beforeAll(async () => {
  broker = new KafkaBroker({ dir, port: await freePort(), controllerPort: await freePort() });
  await broker.start();
  cluster = new Cluster({ brokers: [broker.address] }, new Patience(60_000, console));
});

afterAll(async () => {
  ending.abort();
  cluster?.close();
  await broker?.stop('SIGKILL');
  rmSync(dir, { recursive: true, force: true });
});

/** With the size limit of a broker that nobody has configured. */
async function createTopic(topic) {
  const configEntries = [{ name: 'max.message.bytes', value: '1048588' }];
  const topics = [{ topic, numPartitions: 2, replicationFactor: 1, configEntries }];
  await cluster.callAny((any) => any.createTopics({ topics, timeout: 10_000 }));
  await Promise.all([read(topic, 0), read(topic, 1)]);
  return topic;
}

async function read(topic, partition = 0) {
  const records = [];
  await readPartition(cluster, { topic, partition }, 'end', (cursor) => void records.push(...recordsOf(cursor)));
  return records;
}

const texts = async (topic, partition = 0) => (await read(topic, partition)).map(({ value }) => String(value));
const openWriter = (id) => cluster.patience.retry(() => TransactionalWriter.open(cluster, id, ending.signal));

function transactionOf(topic, ...valuesByPartition) {
  const transaction = new Transaction();
  for (const [partition, values] of valuesByPartition.entries()) {
    for (const value of values) transaction.to(topic, partition).append(null, NO_HEADER, Buffer.from(value));
  }
  return transaction;
}

function setProducerQuota(bytesPerSecond) {
  const rate = Buffer.alloc(8);
  rate.writeDoubleBE(bytesPerSecond);
  const write = (request) => {
    request.int32(1).int32(1).string('client-id').string('taxiway');
    request.int32(1).string('producer_byte_rate').int32(rate.readInt32BE(0)).int32(rate.readInt32BE(4)).int8(0).int8(0);
  };
  const check = (answer) => expect([answer.int32(), answer.int16()]).toEqual([1, 0]);
  return cluster.callAny((any) =>
    ask(any, { apiKey: 49, apiName: 'AlterClientQuotas', oldest: 0, newest: 0 }, write, check),
  );
}

async function connected(client) {
  onTestFinished(() => client.disconnect());
  await client.connect();
  return client;
}

async function stockTransaction(transactionalId) {
  const producer = await connected(stockClient(broker.address).producer({ transactionalId }));
  return producer.transaction();
}

it('hides the aborted records that the stock consumer hands over', async () => {
  const topic = await createTopic('aborted');
  const [outer, inner] = [await stockTransaction('outer'), await stockTransaction('inner')];
  await outer.send({ topic, messages: [{ partition: 0, value: 'aborted last' }] });
  await inner.send({ topic, messages: [{ partition: 0, value: 'aborted first' }] });
  await inner.abort();
  // An abort returns before its marker is written; fencing waits for that.
  await openWriter('inner');
  await outer.abort();
  await (await openWriter('outer')).commit(transactionOf(topic, ['committed']));
  expect(await texts(topic)).toEqual(['committed']);

  const options = { groupId: 'stock', readUncommitted: false, maxWaitTimeInMs: 100 };
  const consumer = await connected(stockClient(broker.address).consumer(options));
  const seen = [];
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({ eachMessage: async ({ message }) => void seen.push(String(message.value)) });
  await expect.poll(() => seen, { timeout: 60_000 }).toEqual(['aborted last', 'committed']);
});

it('commits nothing if one partition refuses its batch, where the stock producer commits the rest', async () => {
  const topic = await createTopic('half-stock');
  const stock = await stockTransaction(topic);
  const messages = ['half', TOO_LARGE].map((value, partition) => ({ partition, value }));
  await expect(stock.send({ topic, messages })).rejects.toThrow('larger than the max message size');
  await stock.commit();
  expect(await texts(topic)).toEqual(['half']);

  const ours = await createTopic('half-ours');
  const writer = await openWriter(ours);
  await expect(writer.commit(transactionOf(ours, ['half'], [TOO_LARGE]))).rejects.toThrow('MESSAGE_TOO_LARGE');
  await openWriter(ours);
  expect(await texts(ours)).toEqual([]);
});

it('spends a writer that has failed, so that no later commit carries its remains', async () => {
  const topic = await createTopic('spent');
  const writer = await openWriter(topic);
  await expect(writer.commit(transactionOf(topic, ['half'], [TOO_LARGE]))).rejects.toThrow('MESSAGE_TOO_LARGE');
  await expect(writer.commit(transactionOf(topic, ['next']))).rejects.toThrow('has failed');
  await (await openWriter(topic)).commit(transactionOf(topic, ['again']));
  expect(await texts(topic)).toEqual(['again']);
});

it("splits a transaction to the broker's limit, which the stock producer does not", async () => {
  const topic = await createTopic('large');
  const values = Array.from({ length: 300 }, (_, index) => String(index).padEnd(10_000));
  const stock = await stockTransaction(topic);
  const messages = values.map((value) => ({ partition: 0, value }));
  await expect(stock.send({ topic, messages })).rejects.toThrow('larger than the max message size');

  const writer = await openWriter(topic);
  await writer.commit(transactionOf(topic, values, ['few']));
  await writer.commit(transactionOf(topic, ['next']));
  expect((await texts(topic)).map((text) => text.trim())).toEqual([...values.keys(), 'next'].map(String));
  expect(await texts(topic, 1)).toEqual(['few']);
});

it('speaks every version of Metadata and Fetch that it offers', async () => {
  const topic = await createTopic('versions');
  await (await openWriter(topic)).commit(transactionOf(topic, ['one']));
  const upTo = (apiKey, maxVersion, request) =>
    cluster.callAny(({ connectionPool }) =>
      request({ connectionPool, versions: { [apiKey]: { minVersion: 0, maxVersion } } }),
    );
  const newest = (await existingTopics(cluster, [topic])).get(topic);
  expect(newest).toMatchObject({ id: expect.stringMatching(/^[\w-]{22}$/), partitionMetadata: { length: 2 } });
  for (const version of [7, 8, 9, 10, 11]) {
    const { topicMetadata } = await upTo(3, version, (older) => fetchMetadata(older, [topic]));
    expect(topicMetadata).toEqual([{ ...newest, id: version < 10 ? undefined : newest.id }]);
  }
  await read(topic);
  for (const version of [11, 12, 13]) {
    const fetched = await upTo(1, version, (older) => fetchPartition(older, topic, 0, 0, 0, { topicId: newest.id }));
    expect([fetched.end, fetched.records.includes('one')]).toEqual([2, true]);
  }
});

it('reads nothing from a topic that was made again, even if it has grown past the position', async () => {
  const topic = await createTopic('remade');
  await (await openWriter(topic)).commit(transactionOf(topic, ['old']));
  await read(topic);
  const own = new Cluster({ brokers: [broker.address] }, cluster.patience);
  onTestFinished(() => own.close());
  own.layout = { topics: await existingTopics(own, [topic]) };
  const reader = new PartitionReader(own, { topic, partition: 0 }, 0, { signal: ending.signal });
  expect((await reader.next()).nextOffset).toBe(2);

  await deleteTopics(cluster, [topic]);
  await createTopic(topic);
  await (await openWriter(topic)).commit(transactionOf(topic, ['a', 'b', 'c', 'd']));
  await expect(reader.next()).rejects.toThrow(LayoutChangedError);
});

it("waits out a quota between transactions, where it cannot run into the transaction's timeout", async () => {
  const topic = await createTopic('throttled');
  await setProducerQuota(256 * 1024);
  onTestFinished(() => setProducerQuota(2 ** 30));
  const warnings = [];
  const throttles = [];
  const patience = new Patience(60_000, { warn: (text) => warnings.push(text) });
  const own = new Cluster({ brokers: [broker.address] }, patience, (ms) => throttles.push(ms));
  onTestFinished(() => own.close());
  const stop = new AbortController();
  const writer = await patience.retry(() => TransactionalWriter.open(own, topic, stop.signal));
  // Ten batches, one after another; the later ones are each throttled for longer than a transaction may last.
  const values = Array.from({ length: 10 }, (_, index) => String(index).padEnd(800_000));
  await writer.commit(transactionOf(topic, values));
  expect(Math.max(...throttles)).toBeGreaterThan(10_000);
  expect(warnings.filter((text) => text.includes('throttled'))).toHaveLength(1);

  const next = writer.commit(transactionOf(topic, ['too soon'])).catch(() => 'stopped while waiting');
  expect((await texts(topic)).map((text) => text.trim())).toEqual([...values.keys()].map(String));
  stop.abort();
  expect(await next).toBe('stopped while waiting');
});

it('stamps records with the time of sending, from which retention counts', async () => {
  const topic = await createTopic('stamped');
  const writer = await openWriter(topic);
  const before = Date.now();
  await writer.commit(transactionOf(topic, ['an event of 2015']));
  const [{ timestamp }] = await read(topic);
  expect(timestamp).toBeGreaterThanOrEqual(before);
  expect(timestamp).toBeLessThanOrEqual(Date.now());
});

it('fences the old owner before it restores, which connecting a stock producer does not', async () => {
  const topic = await createTopic('unfenced');
  const zombie = await stockTransaction(topic);
  await connected(stockClient(broker.address).producer({ transactionalId: topic }));
  await zombie.send({ topic, messages: [{ partition: 0, value: 'from the old owner' }] });
  await zombie.commit();
  expect(await texts(topic)).toEqual(['from the old owner']);

  const input = { name: 'input', shape: stateEntryShape, keep: 'log', partitions: 1 };
  const changelog = { ...input, name: 'changelog', keep: 'latest' };
  await ensureTopics(cluster, [input, changelog]);
  const oldOwner = await openWriter('changelog-0');
  let duringRestore: string | undefined;
  const registry = {
    register: async () => {},
    headerOf: () => wireHeader(1),
    // The restore stops here for the schema of its first entry, and the old owner wakes up.
    schemaOf() {
      if (duringRestore) return stateEntryShape.schema;
      throw new NotLoaded('the schema', async () => {
        duringRestore = await save('behind our back').then(() => 'committed', String);
      });
    },
  };
  const save = (key) => {
    const transaction = new Transaction();
    transaction.add(
      { topic: changelog, partition: 0, key, value: { format: STATE_FORMAT, state: NO_HEADER } },
      registry,
    );
    return oldOwner.commit(transaction);
  };
  await save('before');

  const stop = new AbortController();
  let restored: string[];
  const create = ({ state }) => {
    restored = [...state.keys()];
    stop.abort();
    return { process() {}, flush: () => new StepBuilder(0), gauges: () => ({ openWindows: 0, clocks: new Map() }) };
  };
  const service = { env: {}, log: pino({ level: 'silent' }), metrics: new Metrics('test'), reportHealth() {} };
  const spec = { pipeline: 'test', input, changelog, outputs: [], stepIntervalMs: 25, create };
  await runTasks({ cluster, registry, service }, 'group', [spec], stop.signal);
  expect(duringRestore).toMatch(/FENCED|EPOCH/);
  expect(restored).toEqual(['before']);
});

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { createServer } from 'node:tls';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { read } from '../../libs/client/index.ts';
import { stockClient } from '../../libs/kafka/testing/stock-kafkajs.ts';
import { deleteTopics } from '../../libs/kafka/topic-admin.ts';
import { PIPELINES } from '../../libs/pipelines/index.ts';
import { UnavailableError } from '../../libs/service/errors.ts';
import { readCassandraSettings, readMysqlSettings } from '../../libs/service/read-connections.ts';
import { Keyspace, withKeyspace } from '../../libs/sinks/cassandra/keyspace.ts';
import { readRows } from '../../libs/sinks/cassandra/select.ts';
import { cassandraStore } from '../../libs/sinks/cassandra/store.ts';
import { withDatabase } from '../../libs/sinks/mysql/database.ts';
import { selectRows } from '../../libs/sinks/mysql/select.ts';
import { byKey, keyOf } from '../../libs/streams/table.ts';
import { schemaOf } from '../../libs/topology/schema.ts';
import { makeCertificates } from '../testing/certificates.ts';
import { answerOf } from '../testing/cli.ts';
import { commitTo } from '../testing/commit-to.ts';
import { committedRecords, printedExample, startScript, startStockConsumer } from '../testing/stock-consumer.ts';
import { MemoryTopic, storeContract, TALLIES } from '../testing/store-contract.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
const { tables } = schemaOf(PIPELINES);
const ANOMALIES = tables.find(({ name }) => name === 'flight_anomalies');
const PATIENTLY = { timeout: 120_000, interval: 200 };
/** Kafka's numbers for kinds of resource. */
const [TOPIC, BROKER] = [2, 4];
const FEW_PLANES = ['--flight-planes', '4'];

const cassandraSettings = (changes = {}) => readCassandraSettings({ ...stack.serverEnv(), ...changes });
const inCassandra = (table) =>
  withKeyspace(cassandraSettings(), async (keyspace) => (await readRows(keyspace, table)).sort(byKey(table)));
const inMysql = (table) => withDatabase(readMysqlSettings(stack.serverEnv()), (sql) => selectRows(sql, table, {}));

async function expectEqualStores() {
  for (const table of tables) expect(await inCassandra(table), table.name).toEqual(await inMysql(table));
}

async function generate(name, start) {
  const { stdout } = await stack.ok('generate', '--days', '2', '--per-day', '900', '--from', start);
  return stack.write(name, stdout);
}

async function kill(name) {
  const pid = stack.pidOf(name);
  process.kill(pid, 'SIGKILL');
  await expect.poll(() => stack.pidOf(name), PATIENTLY).not.toBe(pid);
}

beforeAll(() => stack.ok('up', '--cassandra', '--partitions', '2', ...FEW_PLANES), 600_000);
afterAll(() => stack.remove());

test('MySQL and Cassandra are equal after the sink and the server are killed in mid-feed and a file is removed', async () => {
  const consumer = startStockConsumer(stack.serverEnv());
  onTestFinished(consumer.stop);
  const [first, second] = await Promise.all([
    generate('first.csv', '2015-03-01'),
    generate('second.csv', '2015-03-03'),
  ]);
  await stack.ok('produce', first, '--wait');
  await expectEqualStores();

  // Stopping the producer keeps the feed open while the others come back.
  const producer = stack.start('produce', second, '--speed', '6000');
  onTestFinished(() => producer.child.kill('SIGKILL'));
  for (const victim of ['cassandra', 'cassandra-sink']) {
    const before = (await inCassandra(ANOMALIES)).length;
    producer.child.kill('SIGCONT');
    await expect.poll(async () => (await inCassandra(ANOMALIES)).length, PATIENTLY).toBeGreaterThan(before);
    await kill(victim);
    expect(producer.child.exitCode).toBeNull();
    producer.child.kill('SIGSTOP');
    await stack.ok('up');
  }
  producer.child.kill('SIGKILL');
  await stack.ok('produce', second, '--wait');
  await expectEqualStores();

  const before = (await inMysql(ANOMALIES)).length;
  await stack.ok('remove', first, '--yes', '--wait');
  await expectEqualStores();
  const left = await stack.rows('flight_anomalies', '--from', 'cassandra');
  expect(answerOf(left)).toEqual(
    answerOf(await stack.json('run', second, '--show', 'flight_anomalies', ...FEW_PLANES)),
  );
  expect(left.length).toBeGreaterThan(20);
  expect(left.length).toBeLessThan(before - 20);

  const committed = await stack.onKafka((kafka) => committedRecords(kafka, [kafka.topology.resultsOf(ANOMALIES)]));
  expect([...committed.values()].filter(({ row }) => row === null).length).toBeGreaterThan(20);
  await expect.poll(() => consumer.seen.size, PATIENTLY).toBeGreaterThanOrEqual(committed.size);
  expect(consumer.seen).toEqual(committed);
}, 600_000);

test.each([
  ['flight_state_daily', '--where', 'state=TX and day=2015-03', '--sort', 'departures:desc', '--limit', '2'],
  ['flight_anomalies', '--where', 'rule=FORECAST and window_start=2015-03-04'],
  ['delay_by_weekday'],
])('show %s prints the same from both', async (...args) => {
  const [mysql, cassandra] = await Promise.all(
    ['mysql', 'cassandra'].map((from) => stack.json('show', ...args, '--from', from)),
  );
  expect(mysql.length).toBeGreaterThan(1);
  expect(cassandra).toEqual(mysql);
});

test('anomalies filters as show does, and stops at its limit', async () => {
  const filter = ['--where', 'rule=forecast and arriving>4', '--limit', '3'];
  const [listed, shown, followed] = await Promise.all([
    stack.json('anomalies', ...filter),
    stack.json('show', 'flight_anomalies', ...filter),
    stack.ok('anomalies', ...filter, '--follow', '--format', 'json'),
  ]);
  expect(shown).toHaveLength(3);
  expect(listed).toMatchObject(shown);
  expect(
    followed.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).rule),
  ).toEqual(Array(3).fill('forecast'));
});

test('taxiway/client gives the table, as the docs print it and when it follows', async () => {
  const rows = await inMysql(ANOMALIES);
  const lines = rows.map((row) => `${row.airport} ${new Date(row.window_start).toISOString()} ${row.arriving}`);
  const example = startScript(printedExample('taxiway/client'), { ...stack.env, NO_COLOR: '1' });
  const [printed, complaints] = await Promise.all([text(example.stdout), text(example.stderr)]);
  expect(complaints).toBe('');
  expect(printed.trim().split('\n').sort()).toEqual(lines.sort());

  let unread = (await stack.onKafka((kafka) => committedRecords(kafka, [kafka.topology.resultsOf(ANOMALIES)]))).size;
  const standing = new Set();
  for await (const { withdrawn, rule, airport, window_start, feed } of read('flight_anomalies', {
    follow: true,
    env: stack.env,
  })) {
    standing[withdrawn ? 'delete' : 'add']([rule, airport, window_start.getTime(), feed].join());
    if (--unread === 0) break;
  }
  expect(standing).toEqual(new Set(rows.map((row) => [row.rule, row.airport, row.window_start, row.feed].join())));

  const waiting = read('taxi_anomalies', { follow: true, env: stack.env, signal: AbortSignal.timeout(500) });
  await expect(waiting.next()).rejects.toThrow('timeout');
  await expect(read('word_counts', { env: stack.env }).next()).rejects.toThrow('is a view');
});

test('stock kafkajs skips what a fenced writer left open, and reads on when its producer id commits', async () => {
  const topic = await stack.onKafka(({ topology }) =>
    topology.resultsOf(tables.find(({ name }) => name === 'cascade_stops')),
  );
  const kafka = stockClient(stack.serverEnv().KAFKA_BROKERS);
  const tombstone = (feed) => ({
    topic: topic.name,
    messages: [{ partition: 0, key: `["N1",0,"${feed}",1]`, value: null }],
  });
  for (const feed of ['fenced', 'aborted', 'kept', 'fenced', 'kept']) {
    const producer = kafka.producer({ transactionalId: 'one-task', idempotent: true, maxInFlightRequests: 1 });
    await producer.connect();
    const transaction = await producer.transaction();
    await transaction.send(tombstone(feed));
    if (feed !== 'fenced') await transaction[feed === 'kept' ? 'commit' : 'abort']();
    await producer.disconnect();
  }
  const consumer = startStockConsumer(stack.serverEnv(), [topic.name]);
  onTestFinished(consumer.stop);
  const committed = await stack.onKafka((deployment) => committedRecords(deployment, [topic]));
  expect([...committed.values()].filter(({ key }) => key.startsWith('["N1",0'))).toHaveLength(2);
  await expect.poll(() => consumer.seen.size, PATIENTLY).toBeGreaterThanOrEqual(committed.size);
  expect(consumer.seen).toEqual(committed);
});

test('refill mends Cassandra beside its running sink', async () => {
  const [{ rule, airport }] = await inCassandra(ANOMALIES);
  await withKeyspace(cassandraSettings(), async (keyspace) => {
    await keyspace.query('DELETE FROM taxiway.flight_anomalies WHERE rule = ? AND airport = ?', [rule, airport]);
    await keyspace.query("INSERT INTO taxiway.flight_state_daily (state, day) VALUES ('ZZ', '2015-03-03')");
  });
  await stack.ok('refill');
  await expectEqualStores();
});

test("the manual's queries for Cassandra run", async () => {
  const queries = readFileSync(new URL('../../docs/tables.md', import.meta.url), 'utf8').match(/^SELECT .*;$/gm);
  expect(queries).toHaveLength(3);
  for (const query of queries) await withKeyspace(cassandraSettings(), (keyspace) => keyspace.query(query));
});

describe('when Kafka changes under the sinks', () => {
  const table = tables.find(({ name }) => name === 'word_counts_daily');
  const topicOf = ({ topology }) => topology.resultsOf(table);
  /** A word that begins with a dash is withdrawn. */
  const publish = (...words) =>
    stack.onKafka((kafka) =>
      commitTo(kafka, topicOf(kafka), (transaction) => {
        for (const word of words) {
          const row = { word: word.replace('-', ''), day: 0, count: 1, revision: 1, is_final: true, timing: 'LATE' };
          const value = word === row.word ? row : null;
          transaction.add({ topic: topicOf(kafka), partition: 0, key: keyOf(table, row), value }, kafka.registry);
        }
      }),
    );
  const inBoth = async () =>
    [await inMysql(table), await inCassandra(table)].map((rows) => rows.map(({ word }) => word).join(''));
  const untilBothHave = (words) => expect.poll(inBoth, PATIENTLY).toEqual([words, words]);

  test('a withdrawal that was compacted away while they were down still takes effect', async () => {
    await publish('a', 'b');
    await untilBothHave('ab');
    await Promise.all(['mysql-sink', 'cassandra-sink'].map(kill));
    await publish('-a');
    const admin = stockClient(stack.serverEnv().KAFKA_BROKERS).admin();
    onTestFinished(() => admin.disconnect());
    const configure = (type, name, settings) => {
      const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
      return admin.alterConfigs({ resources: [{ type, name, configEntries }] });
    };
    const hasty = { 'segment.ms': '1', 'delete.retention.ms': '1', 'min.cleanable.dirty.ratio': '0' };
    await configure(TOPIC, table.topic, { 'cleanup.policy': 'compact', ...hasty });
    await configure(BROKER, String((await admin.describeCluster()).controller), { 'log.cleaner.backoff.ms': '100' });
    const records = () => stack.onKafka((kafka) => committedRecords(kafka, [topicOf(kafka)]));
    const mentionsOfA = async () => {
      await publish('c');
      return [...(await records()).values()].filter(({ key }) => key.includes('"a"')).length;
    };
    await expect.poll(mentionsOfA, PATIENTLY).toBe(0);
    await publish('d');
    const consumer = startStockConsumer(stack.serverEnv(), [table.topic]);
    onTestFinished(consumer.stop);
    await stack.ok('up');
    await untilBothHave('bcd');
    await expect
      .poll(() => [...new Set([...consumer.seen.values()].map(({ row }) => row.word))].join(''), PATIENTLY)
      .toBe('bcd');
  });

  test('a topic that is made again, and grows past their position, is read from its start', async () => {
    await Promise.all(['mysql-sink', 'cassandra-sink'].map(kill));
    await stack.onKafka(({ cluster }) => deleteTopics(cluster, [table.topic]));
    await publish('e', ...Array(2000).fill('f'));
    await stack.ok('up');
    await untilBothHave('bcdef');
  });
});

describe('Cassandra as a store', () => {
  let keyspace: Keyspace;
  beforeAll(() => {
    keyspace = new Keyspace({ ...cassandraSettings(), keyspace: 'contract' });
  });
  afterAll(() => keyspace.close());
  const stored = () => readRows(keyspace, TALLIES);

  storeContract(() => ({
    store: cassandraStore(keyspace, [TALLIES]),
    read: stored,
    run: (cql) => keyspace.define(cql.replace('tallies', keyspace.qualified('tallies'))),
  }));

  test('drops the rows from before a reset that it missed', async () => {
    const store = cassandraStore(keyspace, [TALLIES]);
    await new MemoryTopic().put('old').rebuild(store);
    const topic = new MemoryTopic().put('new');
    topic.origin.deploymentId = 'another';
    await topic.rebuild(store);
    expect(await stored()).toEqual(topic.rows());
  });

  test('is read whole past more deleted rows than one read may meet', async () => {
    const store = cassandraStore(keyspace, [TALLIES]);
    const topic = new MemoryTopic();
    await topic.rebuild(store, { prunes: true });
    for (let day = 0; day < 110_000; day++) topic[day % 10_001 === 0 ? 'put' : 'withdraw'](`n${day % 10}`, day);
    await topic.copyTo(store);
    await expect(keyspace.query('SELECT * FROM contract.tallies')).rejects.toThrow(/failure|tombstone/i);
    expect((await stored()).sort(byKey(TALLIES))).toEqual(topic.rows());
  });
});

test('a wrong password or certificate is refused for good, and TLS works with the right one', async () => {
  const { authority, server, client, stranger } = await makeCertificates(stack.folder);
  const { host, port } = cassandraSettings().hosts[0];
  const behindTls = async ({ cert, key }, variables) => {
    const proxy = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) => {
      const node = connect(port, host).on('error', () => socket.destroy());
      socket
        .on('error', () => node.destroy())
        .pipe(node)
        .pipe(socket);
    }).listen(0, host);
    onTestFinished(() => void proxy.close());
    await once(proxy, 'listening');
    const settings = { ...cassandraSettings(variables), hosts: [{ host, port: proxy.address().port }] };
    return withKeyspace(settings, (keyspace) => keyspace.query('SELECT key FROM system.local')).then(
      () => 'connected',
      (error) => (error instanceof UnavailableError ? 'waiting' : error.message),
    );
  };
  const trusting = { CASSANDRA_TLS_CA_FILE: authority.cert };
  expect(await behindTls(server, trusting)).toBe('connected');
  expect(await behindTls(server, { ...trusting, CASSANDRA_PASSWORD: 'wrong' })).toMatch(/password are incorrect/);
  expect(await behindTls(client, trusting)).toMatch(/does not match certificate/);
  expect(await behindTls(client, { ...trusting, CASSANDRA_TLS: 'verify-ca' })).toBe('connected');
  expect(await behindTls(stranger, { ...trusting, CASSANDRA_TLS: 'verify-ca' })).toMatch(/self.signed certificate/);
  expect(await behindTls(stranger, { CASSANDRA_TLS: 'encrypt' })).toBe('connected');
  const elsewhere = withKeyspace(cassandraSettings({ CASSANDRA_DATACENTER: 'moon' }), (keyspace) =>
    keyspace.dataCenter(),
  );
  await expect(elsewhere).rejects.toThrow(/CASSANDRA_DATACENTER.*datacenter1/);
});

test('reset empties Cassandra too', async () => {
  expect(await inCassandra(ANOMALIES)).not.toEqual([]);
  await stack.ok('reset', '--yes');
  for (const table of tables) expect(await inCassandra(table)).toEqual([]);
});

/** What operators do to topics and brokers. The tests of each part build on one another. */
import { setMaxListeners } from 'node:events';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { withDeployment } from '../../libs/deployment/deployment.ts';
import { readTopicFaults } from '../../libs/deployment/topic-faults.ts';
import { Cluster } from '../../libs/kafka/cluster.ts';
import { logOffset } from '../../libs/kafka/offsets.ts';
import { PartitionReader } from '../../libs/kafka/partition-reader.ts';
import { alterSettings, createTopics, deleteRecords, describeSettings } from '../../libs/kafka/protocol/admin.ts';
import { nameOfCode, remedyFor } from '../../libs/kafka/protocol/error-codes.ts';
import { readLatest } from '../../libs/kafka/read-topic.ts';
import { recordsOf } from '../../libs/kafka/testing/batches.ts';
import { stockClient } from '../../libs/kafka/testing/stock-kafkajs.ts';
import { deleteTopics, ensureTopics, growTopic } from '../../libs/kafka/topic-admin.ts';
import { NO_HEADER, Transaction } from '../../libs/kafka/transaction.ts';
import { TransactionalWriter } from '../../libs/kafka/transactional-writer.ts';
import { Patience } from '../../libs/service/patience.ts';
import { commitTo } from '../testing/commit-to.ts';
import { TestStack } from '../testing/test-stack.ts';
import { ThreeBrokers } from './testing/three-brokers.ts';

const SLOWLY = { timeout: 120_000, interval: 300 };
const ending = new AbortController();
setMaxListeners(0, ending.signal);
afterAll(() => ending.abort());

const openWriter = (cluster, id) => cluster.patience.retry(() => TransactionalWriter.open(cluster, id, ending.signal));

function linesTo(topic, partitions, lines) {
  const transaction = new Transaction();
  for (const partition of partitions) {
    for (const line of lines) transaction.to(topic, partition).append(null, NO_HEADER, Buffer.from(line));
  }
  return transaction;
}

describe('topics', () => {
  const stack = new TestStack();
  const CHANGELOG = 'taxiway-words-aggregation-changelog';
  let cluster: Cluster;

  beforeAll(async () => {
    await stack.ok('up', '--partitions', '2');
    cluster = new Cluster({ brokers: [stack.serverEnv().KAFKA_BROKERS] }, new Patience(60_000, { warn() {} }));
  });

  afterAll(async () => {
    cluster?.close();
    await stack.remove();
  });

  const call = (request) => cluster.patience.retry(() => cluster.callAny(request));
  const offsetOf = (topic, bound, partition = 0) =>
    cluster.patience.retry(() => logOffset(cluster, { topic, partition }, bound));
  const stopServices = () => new LocalStack(stack.home).stopServices();
  const look = (work) =>
    withDeployment({ env: stack.serverEnv(), log: console, patienceMs: 60_000, isReadOnly: true }, work);
  const faults = async () => (await look(readTopicFaults)).map(({ kind, topic }) => `${kind} ${topic}`);
  const settingOf = async (topic, name) =>
    (await call((one) => describeSettings(one, [topic], [name]))).get(topic).get(name).value;
  const untilCounted = (counts) =>
    expect
      .poll(
        async () => Object.fromEntries((await stack.rows('word_counts')).map(({ word, count }) => [word, count])),
        SLOWLY,
      )
      .toEqual(counts);

  async function say(word, times, partitions) {
    cluster.forgetLeaders();
    await (await openWriter(cluster, 'lines')).commit(linesTo('word-events', partitions, Array(times).fill(word)));
  }

  /** As a broker does for a client that asks for a topic which is not there. */
  async function autoCreate(name) {
    await deleteTopics(cluster, [name]);
    await call((one) =>
      createTopics(one, [{ name, partitions: 1, replicas: 1, settings: { 'max.message.bytes': '1048588' } }]),
    );
    await offsetOf(name, 'end');
  }

  test('an input topic gains partitions while the services run, and all are counted', async () => {
    await say('before', 50, [0, 1]);
    await growTopic(cluster, 'word-events', 3);
    await say('after', 50, [0, 1, 2]);
    await untilCounted({ before: 100, after: 150 });
    expect(await faults()).toEqual([]);
  });

  test("a bad line of 1 MB does not stop its partition, once its topic has Kafka's default limit", async () => {
    await call((one) => alterSettings(one, 'rejected-records', { 'max.message.bytes': '1048588' }));
    await expect.poll(() => settingOf('rejected-records', 'max.message.bytes'), SLOWLY).toBe('1048588');
    await say('x'.repeat(1_048_500), 1, [0]);
    await say('next', 1, [0]);
    await untilCounted({ before: 100, after: 150, next: 1 });
    expect(await stack.json('rejected')).toHaveLength(1);
  });

  test('a bookmark spares a reader the commit markers, and gives it the same values', async () => {
    await stack.onKafka(async (deployment) => {
      const {
        cluster: own,
        registry,
        topology: { progress },
      } = deployment;
      const partition = 1;
      const put = (transaction, key, accepted) => {
        const value = accepted && { ...template, accepted };
        transaction.add({ topic: progress, partition, key, value }, registry);
      };
      const [template] = (await readLatest(deployment, progress, 'end', expect.unreachable)).values();
      await commitTo(deployment, progress, (transaction) => {
        for (const key of ['kept', 'deleted before', 'deleted after', 'changed after'])
          put(transaction, `test/${key}`, 1);
        for (let count = 1; count <= 30_000; count++) put(transaction, 'test/busy', count);
        put(transaction, 'test/deleted before', null);
      });
      await readLatest(deployment, progress, 'end', expect.unreachable);
      await own.patience.retry(() => own.layout.bookmarks.renew({ topic: progress.name, partition }, ending.signal));
      await commitTo(deployment, progress, (transaction) => {
        put(transaction, 'test/deleted after', null);
        put(transaction, 'test/changed after', 2);
      });
      const [jumps, fetches] = ['readAt', 'next'].map((method) => vi.spyOn(PartitionReader.prototype, method));
      const latest = await readLatest(deployment, progress, 'end', expect.unreachable);
      const ours = [...latest].filter(([key]) => key.startsWith('test/')).map(([key, { accepted }]) => [key, accepted]);
      expect(ours).toEqual([
        ['test/kept', 1],
        ['test/busy', 30_000],
        ['test/changed after', 2],
      ]);
      expect(jumps).toHaveBeenCalled();
      const chunks = await Promise.all([...jumps.mock.results, ...fetches.mock.results].map(({ value }) => value));
      expect(chunks.filter(({ response }) => response.length > 800_000).length).toBeLessThanOrEqual(1);
      vi.restoreAllMocks();
    });
  });

  test('consumed repartition records are deleted, which is no loss', async () => {
    await expect.poll(() => offsetOf('taxiway-words-aggregation', 'start'), SLOWLY).toBeGreaterThan(0);
    expect(await faults()).toEqual([]);
  });

  test('input and result topics that were made again are mended, read from their start, and reported until accepted', async () => {
    await stopServices();
    await autoCreate('word-events');
    await autoCreate('word-counts-daily');
    await say('remade', 500, [0]);
    expect(await faults()).toEqual([
      'refused-topic word-counts-daily',
      'lost-results word-counts-daily',
      'lost-input word-events',
    ]);
    await stack.ok('up');
    await untilCounted({ before: 100, after: 150, next: 1, remade: 500 });
    expect(await settingOf('word-counts-daily', 'cleanup.policy')).toBe('compact');
    expect((await faults()).sort()).toEqual(['lost-input word-events', 'lost-results word-counts-daily']);
    await stack.ok('setup', '--accept-loss');
    expect(await faults()).toEqual([]);
  });

  test('input that is removed unread is reported while the services are down, and after they have passed it', async () => {
    await stopServices();
    await say('lost', 7, [2]);
    await call((one) => deleteRecords(one, 'word-events', 2, 7));
    const [{ cause }] = await look(readTopicFaults);
    expect(cause).toContain('Offsets 0 to 6 of word-events[2] were removed before they were read');
    await stack.ok('up');
    await expect.poll(() => look(readTopicFaults), SLOWLY).toMatchObject([{ cause, at: expect.any(Number) }]);
  });

  test('a changelog that has lost its head, and grown internal topics, are refused until a reset', async () => {
    await stopServices();
    await call((one) => alterSettings(one, CHANGELOG, { 'cleanup.policy': 'delete' }));
    await expect
      .poll(() => call((one) => deleteRecords(one, CHANGELOG, 0, 3)).then(() => 'cut', String), SLOWLY)
      .toBe('cut');
    await call((one) => alterSettings(one, CHANGELOG, { 'cleanup.policy': 'compact' }));
    await growTopic(cluster, 'taxiway-flights-aggregation', 3);
    const { code, stderr } = await stack.run('setup');
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/has 3 partitions, but the state was made with 2.*taxiway reset/),
    ]);
    expect(await faults()).toEqual(
      expect.arrayContaining(['unfit-state taxiway-flights-aggregation', `unfit-state ${CHANGELOG}`]),
    );
    expect(await stack.json('rejected')).toHaveLength(1);
    expect((await stack.run('status')).stdout).toContain('words');

    await stack.ok('reset', '--yes');
    await say('afresh', 3, [0, 1]);
    await untilCounted({ afresh: 6 });
    expect(await faults()).toEqual([]);
  });
});

describe('three brokers', () => {
  const brokers = new ThreeBrokers();
  beforeAll(() => brokers.start());
  afterAll(() => brokers.remove());

  const make = (name, keep = 'log') => ensureTopics(brokers.cluster, [{ name, keep, partitions: 1 }]);

  async function readUntil(reader, last) {
    const values = [];
    while (values.at(-1) !== last)
      values.push(...recordsOf((await reader.next()).records).map(({ value }) => String(value)));
    return values;
  }

  test('each error code has the name that Kafka gives it, and is retried if Kafka calls it retriable', async () => {
    const codes = (await brokers.errorCodes()).filter(([code]) => code !== 0);
    expect(codes.length).toBeGreaterThan(120);
    // Kafka 3 does not call the first retriable, though its own client retries it.
    const theirs = codes.map(([code, name, isRetriable]) => [
      code,
      name,
      name === 'CONCURRENT_TRANSACTIONS' || isRetriable,
    ]);
    expect(codes.map(([code]) => [code, nameOfCode(code), remedyFor(code) === 'retry'])).toEqual(theirs);
  });

  test("topics are made though a policy refuses small segments, and a refusal has the broker's words", async () => {
    await make('state', 'latest');
    expect(brokers.warnings).toContainEqual(expect.stringMatching(/must be at least 52428800.*leaving segment.bytes/));
    await expect(make('forbidden')).rejects.toThrow(
      'creating forbidden: Ask the platform team first (POLICY_VIOLATION)',
    );
  });

  test('a writer and a reader follow a leader that moves, and neither begins anew', async () => {
    const { cluster } = brokers;
    await make('moved');
    const writer = await openWriter(cluster, 'moved');
    const own = new Cluster({ brokers: [brokers.nodes.get(1).address] }, cluster.patience);
    const reader = new PartitionReader(own, { topic: 'moved', partition: 0 }, 0, { signal: ending.signal });
    await writer.commit(linesTo('moved', [0], ['before']));
    expect(await readUntil(reader, 'before')).toEqual(['before']);

    const { leader } = await brokers.partitionOf('moved');
    const next = [0, 1, 2].map((step) => ((leader + step) % 3) + 1);
    await expect.poll(() => brokers.prefer('moved', next), SLOWLY).toBe(next[0]);
    await writer.commit(linesTo('moved', [0], ['after']));
    expect(await readUntil(reader, 'after')).toEqual(['after']);
    // The former leader would still answer, as a follower; only the epoch sends the reader away.
    expect(own.leadershipOf({ topic: 'moved', partition: 0 }).leaderEpoch).toBe(
      (await brokers.partitionOf('moved')).leaderEpoch,
    );
    own.close();
  });

  test('with one broker down topics get three replicas, and a log that an unclean election cuts is noticed', async () => {
    const { cluster, nodes } = brokers;
    const settings = { 'min.insync.replicas': '1', 'unclean.leader.election.enable': 'true' };
    await brokers.call((one) => createTopics(one, [{ name: 'cut', partitions: 1, replicas: 2, settings }]));
    await expect.poll(() => brokers.partitionOf('cut'), SLOWLY).toMatchObject({ isr: { length: 2 } });
    const write = async (...values) => {
      const producer = stockClient(nodes.get(bystander).address).producer();
      await producer.connect();
      await producer.send({ topic: 'cut', messages: values.map((value) => ({ value })) });
      await producer.disconnect();
    };
    const { leader, replicas } = await brokers.partitionOf('cut');
    const follower = replicas.find((node) => node !== leader);
    const bystander = 6 - leader - follower;
    await write('both');
    await nodes.get(follower).stop();

    await make('while-down');
    expect((await brokers.partitionOf('while-down')).replicas).toHaveLength(3);
    const described = await brokers.call((one) => describeSettings(one, ['while-down'], ['min.insync.replicas']));
    expect(described.get('while-down').get('min.insync.replicas').value).toBe('2');

    const cuts = [];
    const options = { signal: ending.signal, onTruncation: (from, to) => void cuts.push([from, to]) };
    const reader = new PartitionReader(cluster, { topic: 'cut', partition: 0 }, 0, options);
    await write('gone', 'gone too');
    expect(await readUntil(reader, 'gone too')).toEqual(['both', 'gone', 'gone too']);
    await nodes.get(leader).stop('SIGKILL');
    await nodes.get(follower).start();
    await expect.poll(() => brokers.partitionOf('cut'), SLOWLY).toMatchObject({ leader: follower });
    await write('a', 'b', 'c');
    expect([await readUntil(reader, 'c'), cuts]).toEqual([['a', 'b', 'c'], [[3, 1]]]);
  });
});

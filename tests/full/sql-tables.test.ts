import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readStatements } from '../../libs/deployment/statements.ts';
import { file, MAY, shuttles } from '../../libs/history/testing/small-stack.ts';
import { readLatest } from '../../libs/kafka/read-topic.ts';
import { existingTopics } from '../../libs/kafka/topic-admin.ts';
import { departureLine } from '../../libs/topology/testing/events.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
const SLOWLY = { timeout: 90_000, interval: 100 };
const BY_DAY =
  'SELECT tail_number, flight_date, count(*) AS events, max(delay_min) AS "order", avg(delay_min) AS mean ' +
  "FROM flight_events WHERE flight_number IS DISTINCT FROM '3' GROUP BY ALL";
const IN_ALL = "SELECT min(origin) AS events, count(*) FILTER (WHERE kind = 'ARRIVAL') AS arrivals FROM flight_events";

beforeAll(async () => {
  await stack.ok('up', '--partitions', '2');
  await stack.ok('produce', stack.write('a.csv', file(...MAY, ...shuttles('2016-03-02', 5))), '--wait');
});
afterAll(() => stack.remove());

async function expectAsQuery(select) {
  const sorted = (rows) => rows.map(({ revision, is_final, ...row }) => JSON.stringify(row)).sort();
  const [kept, answer] = await Promise.all([stack.rows('mine'), stack.json('query', select)]);
  expect(answer).not.toEqual([]);
  expect(sorted(kept)).toEqual(sorted(answer));
}

/** Kills the command as soon as the table's record is in that state. */
async function killWhen(state, ...args) {
  const { child, done } = stack.start(...args);
  await stack.onKafka(async (deployment) => {
    const stateNow = async () => (await readStatements(deployment, deployment.topology.statements))[0]?.state;
    await expect.poll(stateNow, SLOWLY).toBe(state);
  });
  child.kill('SIGKILL');
  await done;
}

test('running services take a table up, fill it with files and live events, and keep it exact', async () => {
  const pids = async () => (await stack.status()).services.map(({ pid }) => pid);
  const before = await pids();
  const kafka = new Kafka({ brokers: [stack.serverEnv().KAFKA_BROKERS], logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic: 'flight-events', messages: [{ value: departureLine('2016-01-15 23:00') }] });
  await producer.disconnect();
  await stack.ok('end-feed', 'live', '--wait');

  await killWhen('KEPT', 'create-table', 'mine', BY_DAY);
  await stack.ok('create-table', 'mine', '--file', stack.write('mine.sql', BY_DAY), '--wait');
  await stack.ok(
    'produce',
    stack.write('b.csv', file(MAY[1].replace('N7ZZ', '').replace('2330,40', '2330,45'))),
    '--wait',
  );
  await expectAsQuery(BY_DAY);
  expect(await stack.rows('mine', '--where', 'flight_date=2016-01-15')).toHaveLength(1);
  expect(
    await stack.json('explain', 'mine', '--where', 'tail_number=N7ZZ', '--where', 'flight_date=2016-05-31'),
  ).toHaveLength(2);
  expect(await stack.json('tables')).toMatchObject([{ name: 'mine', state: 'kept', statement: BY_DAY }]);
  expect(await pids()).toEqual(before);
});

test("a name that is taken is refused, whether a table's or someone else's", async () => {
  await stack.ok('sql', 'CREATE TABLE theirs (id INT)');
  const results = await Promise.all(['mine', 'theirs'].map((name) => stack.run('create-table', name, IN_ALL)));
  expect(results).toMatchObject([
    { code: 2, stderr: expect.stringContaining('--replace') },
    { code: 2, stderr: expect.stringContaining('MySQL has such a table') },
  ]);
});

test('a replacement has nothing of the old table, though its first try was killed', async () => {
  await killWhen('DROPPING', 'create-table', 'mine', IN_ALL, '--replace');
  await stack.ok('create-table', 'mine', IN_ALL, '--replace', '--wait');
  await expectAsQuery(IN_ALL);
});

test('a dropped table leaves no state, topic, schema, table or problem', async () => {
  const stateKeys = () =>
    stack.onKafka(async (deployment) => {
      const { changelog } = deployment.topology.pipelines[0].stages.find(({ kind }) => kind === 'aggregate');
      const keys = [...(await readLatest(deployment, changelog, 'stableEnd', console.warn)).keys()];
      return keys.filter((key) => key.startsWith('mine.'));
    });
  expect(await stateKeys()).not.toEqual([]);
  expect(await stack.run('drop-table', 'mine')).toMatchObject({ code: 2, stderr: expect.stringContaining('--yes') });
  await stack.ok('drop-table', 'mine', '--yes');
  await expect.poll(stateKeys, { ...SLOWLY, interval: 500 }).toEqual([]);
  expect(await stack.onKafka(({ cluster }) => existingTopics(cluster, ['mine']))).toEqual(new Map());
  expect(await (await fetch(`${stack.serverEnv().SCHEMA_REGISTRY_URL}/subjects`)).json()).not.toContain('mine-value');
  expect(await stack.json('sql', "SHOW TABLES LIKE 'mine'")).toEqual([]);
  await expect
    .poll(() => stack.run('status', '--check'), SLOWLY)
    .toMatchObject({ code: 0, stdout: expect.not.stringContaining('mine') });
});

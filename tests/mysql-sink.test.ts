import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { LocalStack } from '../infra/local-stack/stack.ts';
import { NO_HEADER } from '../libs/kafka/transaction.ts';
import { SCHEMA } from '../libs/pipelines/index.ts';
import { readMysqlSettings } from '../libs/service/read-connections.ts';
import { Database } from '../libs/sinks/mysql/database.ts';
import { migrate } from '../libs/sinks/mysql/migrate.ts';
import { selectRows } from '../libs/sinks/mysql/select.ts';
import { keyOf } from '../libs/streams/table.ts';
import { cleanEnvironment, startCli } from './testing/cli.ts';
import { commitTo } from './testing/commit-to.ts';
import { MEGABYTE_TEXT } from './testing/hostile-text.ts';
import { TestStack } from './testing/test-stack.ts';

const stack = new TestStack();
const tableNamed = (name) => SCHEMA.tables.find((table) => table.name === name);
const PATIENTLY = { timeout: 60_000 };
let database: Database;
let sinks = 0;

beforeAll(async () => {
  await new LocalStack(stack.home).up({ env: cleanEnvironment(), services: [] });
  database = new Database(readMysqlSettings(stack.serverEnv()));
  await migrate(database, SCHEMA);
});

afterAll(async () => {
  await database?.close();
  await stack.remove();
});

/** Each in a group of its own, which has no offsets, and no dead member to wait for. */
function startSink() {
  const env = { ...stack.serverEnv(), TAXIWAY_GROUP: `sink-${++sinks}` };
  const sink = startCli(['service', 'mysql-sink'], env);
  const kill = () => sink.child.kill('SIGKILL') && sink.done;
  onTestFinished(kill);
  return { output: sink.output, kill };
}

/** A Buffer is sent as it is, and `{ withdrawn: row }` as a tombstone. */
function publish(table, rows) {
  return stack.onKafka((deployment) => {
    const topic = deployment.topology.resultsOf(table);
    return commitTo(deployment, topic, (transaction) => {
      for (const value of rows) {
        if (Buffer.isBuffer(value)) transaction.to(topic.name, 0).append('junk', NO_HEADER, value);
        else {
          const key = keyOf(table, value.withdrawn ?? value).slice(0, 200);
          transaction.add({ topic, partition: 0, key, value: value.withdrawn ? null : value }, deployment.registry);
        }
      }
    });
  });
}

it('never moves a row backwards when it is killed and reads from the start', async () => {
  const table = tableNamed('word_counts_daily');
  const revisions = (word, count) =>
    Array.from({ length: count }, (_, at) => ({
      word,
      day: 0,
      count: at * 10,
      revision: at + 1,
      is_final: false,
      timing: 'EARLY',
    }));
  const rows = () => database.query('SELECT word, count, revision FROM word_counts_daily ORDER BY word');
  await database.query('CREATE TABLE steps_back (revision BIGINT)');
  await database.query(
    `CREATE TRIGGER watch AFTER UPDATE ON word_counts_daily FOR EACH ROW
     IF NEW.revision < OLD.revision OR NEW.count < OLD.count THEN INSERT INTO steps_back VALUES (NEW.revision); END IF`,
  );

  const first = startSink();
  await expect.poll(() => first.output.stderr, PATIENTLY).toContain('joined the group');
  await publish(table, [...revisions('a', 50), ...revisions('b', 3)]);
  const written = [
    { word: 'a', count: 490, revision: 50 },
    { word: 'b', count: 20, revision: 3 },
  ];
  await expect.poll(rows, PATIENTLY).toEqual(written);
  await first.kill();

  // As if it had died before it stored any position.
  await database.query('DELETE FROM taxiway_positions');
  await database.query("DELETE FROM word_counts_daily WHERE word = 'b'");
  startSink();
  await expect.poll(rows, PATIENTLY).toEqual(written);
  expect(await database.query('SELECT * FROM steps_back')).toEqual([]);
});

it('skips, and logs, what no table can hold, and goes on', async () => {
  const table = tableNamed('flight_anomalies');
  const sound = {
    rule: 'surge',
    airport: 'JFK',
    window_start: 0,
    feed: 'f',
    window_end: 1,
    airport_name: '',
    city: '',
    state: '',
    arriving: 1,
    heading: 1,
  };
  const unfit = [
    { airport: MEGABYTE_TEXT },
    { city: MEGABYTE_TEXT.repeat(5) },
    { window_start: 2 ** 52 },
    { window_end: -(2 ** 52) },
  ];
  const kept = [{ ...sound, airport: 'BIG', city: MEGABYTE_TEXT }, sound];
  await publish(table, [...unfit.map((changes) => ({ ...sound, ...changes })), Buffer.from('not Avro'), ...kept]);
  const { output } = startSink();
  const sizes = (rows) => rows.map(({ airport, city }) => [airport, city.length]);
  await expect.poll(async () => sizes(await selectRows(database, table, {})), PATIENTLY).toEqual(sizes(kept));
  await expect.poll(() => output.stderr.match(/was skipped/g), PATIENTLY).toHaveLength(unfit.length + 1);
  expect(output.stderr.length).toBeLessThan(20_000);
});

describe('withdrawals', () => {
  const table = tableNamed('taxi_anomalies');
  const finding = (borough, difference = 1) => ({
    borough,
    window_start: 0,
    feed: 'f',
    window_end: 1,
    passengers_departed: difference,
    passengers_arrived: 0,
    difference,
  });
  const gone = (borough) => ({ withdrawn: finding(borough) });
  const stored = async () => (await selectRows(database, table, {})).map((row) => `${row.borough}${row.difference}`);
  const untilStored = (...rows) => expect.poll(stored, PATIENTLY).toEqual(rows);

  it('leave the table and `anomalies`, in one fetch or across many, and `--follow` shows them', async () => {
    startSink();
    await publish(table, [finding('a'), finding('b'), finding('c')]);
    await untilStored('a1', 'b1', 'c1');
    await publish(table, [gone('a'), gone('b'), finding('b', 2), finding('d'), gone('d'), gone('never')]);
    await untilStored('b2', 'c1');
    await publish(table, [finding('a', 3), gone('c')]);
    await untilStored('a3', 'b2');

    const listed = (await stack.json('anomalies')).filter(({ borough }) => borough);
    expect(listed.map((row) => `${row.borough}${row.difference}`)).toEqual(['a3', 'b2']);
    const follower = stack.start('anomalies', '--follow', '--format', 'json');
    onTestFinished(() => follower.child.kill('SIGKILL'));
    const lines = () => follower.output.stdout.split('\n').filter((line) => line.includes('"borough":"c"'));
    await expect.poll(lines, PATIENTLY).toHaveLength(2);
    expect(lines().map((line) => JSON.parse(line))).toMatchObject([
      { withdrawn: false, difference: 1 },
      { withdrawn: true, feed: 'f', window_start: '1970-01-01T00:00:00Z' },
    ]);
  });

  it('are honoured by `refill`, which also mends rows that were edited, added or deleted by hand', async () => {
    await publish(table, [finding('e'), finding('f'), gone('f')]);
    await database.query("UPDATE taxi_anomalies SET difference = 9 WHERE borough = 'a'");
    await database.query("UPDATE taxi_anomalies SET borough = 'c' WHERE borough = 'b'");
    await stack.ok('refill');
    expect(await stored()).toEqual(['a3', 'b2', 'e1']);
  });

  it('stay withdrawn when the sink fills a table that was dropped behind it', async () => {
    const { output } = startSink();
    await expect.poll(() => output.stderr, PATIENTLY).toContain('joined the group');
    await publish(table, [finding('a', 4)]);
    await untilStored('a4', 'b2', 'e1');
    await database.query('DROP TABLE taxi_anomalies');
    await expect.poll(() => stored().catch(() => []), PATIENTLY).toEqual(['a4', 'b2', 'e1']);
    expect(output.stderr).toContain('was emptied, dropped or changed behind the sink');
  });
});

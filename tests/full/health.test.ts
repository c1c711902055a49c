import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { withDeployment } from '../../libs/deployment/deployment.ts';
import { waitForResults } from '../../libs/deployment/wait-for-results.ts';
import { logOffset } from '../../libs/kafka/offsets.ts';
import { deleteRecords } from '../../libs/kafka/protocol/admin.ts';
import { deleteTopics } from '../../libs/kafka/topic-admin.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import { withDatabase } from '../../libs/sinks/mysql/database.ts';
import { runCli, startCli } from '../testing/cli.ts';
import { departureFile } from '../testing/flight-file.ts';
import { TestStack } from '../testing/test-stack.ts';

// The tests follow one stack from well to broken, so their order matters. Only its servers are the local stack's:
// services and commands get addresses and no home, as they do in containers.
const stack = new TestStack();
let env: Record<string, string>;

beforeAll(async () => {
  await stack.ok('up', '--partitions', '1');
  env = { ...stack.serverEnv(), TAXIWAY_HOME: `${stack.home}-of-nobody` };
  await stack.ok('produce', fileOf('2015-01-15'), '--wait');
  await new LocalStack(stack.home).stopServices();
});
afterAll(() => stack.remove());

const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 300 });
const tenFlights = (day) => Array.from({ length: 10 }, (_, index) => [day, 1000 + index]);
const fileOf = (day) => stack.write(`${day}.csv`, departureFile(tenFlights(day)));
const sql = (text) => withDatabase(readMysqlSettings(env), (database) => database.query(text));
const departures = async () => (await sql('SELECT SUM(departures) AS total FROM flight_state_daily'))[0].total;
const look = (work) => withDeployment({ env, log: console, patienceMs: 60_000, isReadOnly: true }, work);

/** Starts `taxiway service`, and gives its address. */
async function serve(name) {
  const { child, output, done } = startCli(['service', name], env);
  onTestFinished(async () => {
    child.kill();
    await done;
  });
  await eventually(() => output.stderr).toContain('"url"');
  return /"url":"(.+?)"/.exec(output.stderr)[1];
}

/** What `status --check` fails on, which the dashboard and its metrics must show too. */
async function expectEverywhere(dashboard, cause, subject, words) {
  const { code, stdout, stderr } = await runCli(['status', '--check', '--format', 'json'], env);
  const problem = JSON.parse(stdout).problems.find((one) => one.cause === cause && one.subject === subject);
  expect(problem?.message).toMatch(words);
  expect([code, stderr]).toEqual([1, expect.stringContaining(problem.message)]);
  await eventually(async () => (await (await fetch(`${dashboard}/api/status`)).json()).problems).toContainEqual(
    problem,
  );
  await eventually(async () => (await fetch(`${dashboard}/metrics`)).text()).toContain(
    `taxiway_problems{cause="${cause}",subject="${subject}"`,
  );
}

test('a dead service is shown with its last error, a wait gives up on it, and an emptied table is noticed', async () => {
  const MYSQL_URL = env.MYSQL_URL.replace(/:[^:@/]*@/, ':wrong@');
  expect((await runCli(['service', 'mysql-sink'], { ...env, MYSQL_URL })).code).toBe(1);
  await sql('TRUNCATE flight_state_daily');
  const dashboard = await serve('dashboard');
  await expectEverywhere(dashboard, 'service-down', 'mysql-sink', /last error.*Access denied/);
  await expectEverywhere(dashboard, 'damaged-table', 'flight_state_daily', /emptied/);

  expect((await runCli(['produce', fileOf('2015-01-16')], env)).code).toBe(0);
  await expect(look((deployment) => waitForResults(deployment, { env, deadAfterMs: 0 }))).rejects.toThrow(
    /Gave up waiting for enrichment.*enrichment is not running.*Access denied/s,
  );
});

test('all services in one process catch up, fill the table again and clear the problems', async () => {
  const url = await serve('all');
  expect(await runCli(['produce', fileOf('2015-01-17'), '--wait'], env)).toMatchObject({ code: 0 });
  expect(await departures()).toBe(30);
  await eventually(async () => (await fetch(`${url}/readyz`)).status).toBe(200);
  expect((await runCli(['status', '--check'], env)).code).toBe(0);
  const metrics = await (await fetch(`${url}/metrics`)).text();
  expect(metrics).toMatch(/^taxiway_records_in_total\{topic="flight-events",service="enrichment"\} [1-9]/m);
  expect(metrics).toMatch(/^taxiway_sink_rows_total\{table="flight_state_daily",service="mysql-sink"\} [1-9]/m);
});

test('input that is removed unread fails the wait of its own feed, and of no later one', async () => {
  const waiting = startCli(['produce', fileOf('2015-01-18'), '--wait'], env);
  onTestFinished(() => waiting.child.kill());
  await eventually(() => waiting.output.stderr).toContain('Sent 10 events');
  await stack.onKafka(async ({ cluster }) => {
    const source = { topic: 'flight-events', partition: 0 };
    const end = await logOffset(cluster, source, 'end');
    await cluster.callAny((broker) => deleteRecords(broker, source.topic, 0, end));
  });
  const url = await serve('all');
  const { code, stderr } = await waiting.done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Only 0 of the 10 events/)]);
  expect(stderr).not.toContain('The results are in');
  await expectEverywhere(url, 'lost-input', 'flight-events', /flight-events\[0\]/);

  const later = await runCli(['produce', fileOf('2015-02-19'), '--wait'], env);
  expect([later.code, later.stderr]).toEqual([0, expect.stringMatching(/warning: .*flight-events\[0\]/)]);
  // The file whose records were lost has been worked out from history meanwhile.
  expect(await departures()).toBe(50);
});

test('a refused topic fails a wait at once', async () => {
  const changelog = 'taxiway-flights-aggregation-changelog';
  await stack.onKafka(({ cluster }) => deleteTopics(cluster, [changelog]));
  await expect(look((deployment) => waitForResults(deployment))).rejects.toThrow(`${changelog} was deleted`);
  await expectEverywhere(await serve('dashboard'), 'refused-topic', changelog, /taxiway reset/);
});

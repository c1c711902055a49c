import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { KafkaBroker } from '../infra/local-stack/kafka-broker.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { LocalStack, type UpOptions } from '../infra/local-stack/stack.ts';
import { scratchFolder } from '../infra/local-stack/testing/scratch.ts';
import { OperationError, UsageError } from '../libs/service/errors.ts';
import { packageRoot } from '../libs/service/package-root.ts';
import { cleanEnvironment } from './testing/cli.ts';

const STAND_IN = join(packageRoot(), 'infra/local-stack/testing/stand-in-service.mjs');
const SERVICES = [{ name: 'enrichment', nodeFlags: ['--max-old-space-size=99'] }, { name: 'dashboard' }];
const MACHINE = cleanEnvironment();
// The stand-ins connect to nothing, so these need only be set.
const SERVERS_ELSEWHERE = { KAFKA_BROKERS: 'elsewhere', MYSQL_URL_FILE: 'elsewhere' };

function stackAt(home = join(scratchFolder(), 'home'), env: UpOptions['env'] = SERVERS_ELSEWHERE) {
  const stack = new LocalStack(home, STAND_IN);
  onTestFinished(async () => void (await stack.down()));
  const up = (options: Partial<UpOptions> = {}) =>
    stack.up({ env: { ...MACHINE, ...env }, services: SERVICES, ...options });
  const services = () => stack.describe()?.services ?? [];
  const pids = () => [...(stack.describe()?.servers ?? []), ...services()].map(({ pid }) => pid);
  const launches = () => Promise.all(services().map(async ({ metricsUrl }) => (await fetch(metricsUrl)).json()));
  return { home, stack, up, services, pids, launches };
}

async function occupy(port: number | string) {
  const server = createServer().listen(Number(port), '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
}

async function query(url: string, ...statements: string[]) {
  const connection = await createConnection(url);
  try {
    let rows: unknown;
    for (const statement of statements) [rows] = await connection.query(statement);
    return rows;
  } finally {
    await connection.end();
  }
}

/** The local addresses of the TCP sockets that a process listens on, as Linux prints them. */
function listeningAddresses(pid: number) {
  const sockets = spawnSync('ls', ['-l', `/proc/${pid}/fd`], { encoding: 'utf8' }).stdout;
  return ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap((table) => readFileSync(table, 'utf8').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A' && sockets.includes(`socket:[${fields[9]}]`))
    .map((fields) => fields[1].split(':')[0]);
}

describe('with real servers', () => {
  test('starts private servers under an awkward path, and keeps their data when their ports move', async () => {
    const home = join(scratchFolder(), `it's a $löng, odd: ${'path '.repeat(30)}`, 'home');
    const { stack, up, pids, launches } = stackAt(home, { MYSQL_PASSWORD: 'meant for another server' });
    await up({
      setUp: async (env) => {
        expect(stack.describe()?.services).toEqual([]);
        await query(env.MYSQL_URL as string, 'CREATE TABLE kept (n INT)', 'INSERT INTO kept VALUES (7)');
      },
    });
    const before = stack.environment({}) as Record<string, string>;
    const mysql = new URL(before.MYSQL_URL);
    const { env: given } = (await launches())[0];
    expect(given).toMatchObject(before);
    expect(given.MYSQL_PASSWORD).toBeUndefined();

    for (const login of ['root', 'taxiway', 'anyone']) {
      await expect(query(`mysql://${login}@${mysql.host}/`)).rejects.toThrow('Access denied');
    }
    expect(statSync(home).mode & 0o777).toBe(0o700);
    expect(statSync(join(home, 'mysql/password')).mode & 0o777).toBe(0o600);
    expect(readFileSync(join(home, '.gitignore'), 'utf8')).toBe('*\n');
    const logs = readdirSync(join(home, 'logs')).map((name) => readFileSync(join(home, 'logs', name), 'utf8'));
    const commands = spawnSync('ps', ['-ww', '-o', 'args=', '-p', pids().join()], { encoding: 'utf8' }).stdout;
    expect(commands).toContain('--datadir');
    expect(commands + logs.join()).not.toContain(mysql.password);
    if (process.platform === 'linux') {
      expect(pids().flatMap((pid) => listeningAddresses(pid as number))).toEqual(Array(6).fill('0100007F'));
    }

    const cluster = () => readFileSync(join(home, 'kafka/data/meta.properties'), 'utf8').match(/cluster\.id=.+/)?.[0];
    const [firstCluster, firstPids] = [cluster(), pids()];
    const { ports } = JSON.parse(readFileSync(join(home, 'stack.json'), 'utf8'));
    expect(await stack.down()).toBe(true);
    for (const pid of firstPids) await vi.waitFor(() => expect(() => process.kill(pid as number, 0)).toThrow('ESRCH'));
    expect(() => stack.environment({})).toThrow('The local stack is not running');

    for (const name of ['kafka', 'kafka-controller', 'mysql']) await occupy(ports[name]);
    const after = await up();
    expect(after.KAFKA_BROKERS).not.toBe(before.KAFKA_BROKERS);
    expect(cluster()).toBe(firstCluster);
    expect(await query(after.MYSQL_URL as string, 'SELECT n FROM kept')).toEqual([{ n: 7 }]);
  });

  test.each([
    [{ 'num.io.threads': 'many' }, /Could not format.*num\.io\.threads/s],
    [{ listeners: 'PLAINTEXT://:1' }, /loopback only/],
  ])('a broker with bad properties says why (%#)', async (properties, message) => {
    const ports = { port: await freePort(), controllerPort: await freePort() };
    await expect(new KafkaBroker({ dir: scratchFolder(), ...ports, properties }).start()).rejects.toThrow(message);
  });
});

describe('with stand-in services', () => {
  test('starts only what is not running, on the port it had', async () => {
    const { stack, up, services, pids, launches } = stackAt();
    await up();
    expect(stack.describe()).toMatchObject({ kafka: undefined, servers: [{ name: 'schema-registry', running: true }] });
    expect((await launches())[0]).toMatchObject({ execArgv: SERVICES[0].nodeFlags, env: SERVERS_ELSEWHERE });
    const [[registry, enrichment, dashboard], url] = [pids(), services()[0].metricsUrl];

    process.kill(enrichment as number, 'SIGKILL');
    await vi.waitFor(() => expect(services()[0]).toMatchObject({ pid: null, running: false }), 10_000);
    await up();
    expect(pids()).toEqual([registry, expect.any(Number), dashboard]);
    expect(services()[0].metricsUrl).toBe(url);
    expect((await fetch(url.replace('metrics', 'readyz'))).status).toBe(200);

    await stack.stopServices();
    expect(pids()).toEqual([registry, null, null]);
  });

  test('remembers settings until down, and restarts the services when they change', async () => {
    const { stack, up, pids, launches } = stackAt();
    await up({ serviceEnv: { TAXIWAY_MODE: 'C' } });
    const first = pids();
    await up();
    await up({ serviceEnv: { TAXIWAY_MODE: 'C' } });
    expect(pids()).toEqual(first);

    await up({ serviceEnv: { TAXIWAY_FLIGHT_PLANES: '5' } });
    const both = { TAXIWAY_MODE: 'C', TAXIWAY_FLIGHT_PLANES: '5' };
    expect(await launches()).toMatchObject([{ env: both }, { env: both }]);
    expect(pids()[0]).toBe(first[0]);
    expect(stack.environment({ ...SERVERS_ELSEWHERE, TAXIWAY_MODE: 'A' })).toMatchObject({
      ...both,
      TAXIWAY_MODE: 'A',
    });
    expect(() => stack.environment({})).toThrow(/Kafka is not running.*set KAFKA_BROKERS/);

    await stack.down();
    expect(stack.describe()).toBeUndefined();
    expect((await up()).TAXIWAY_MODE).toBeUndefined();
  });

  test('settings that are refused are not remembered', async () => {
    const { up, pids } = stackAt();
    await up({ serviceEnv: { TAXIWAY_MODE: 'C' } });
    const running = pids();
    const setUp = () => Promise.reject(new Error('refused'));
    await expect(up({ serviceEnv: { TAXIWAY_MODE: 'A' }, setUp })).rejects.toThrow('refused');
    expect(pids()).toEqual(running);

    const error = await up({ serviceEnv: { TAXIWAY_MODE: 'B' } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toBe('TAXIWAY_MODE must be one of A, C, not "B".');
    expect((await up()).TAXIWAY_MODE).toBe('C');
  });

  test('a service that dies while starting fails with its log, without a wait for the others', async () => {
    const services = [{ name: 'never-ready' }, { name: 'crashes' }];
    const error = await stackAt()
      .up({ services })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(OperationError);
    expect(error.message).toMatch(/^crashes stopped while starting \(exit code 1\).*crashes\.log.*disk is on fire/s);
  });

  test('two stacks that start at once each get their own ports, and two calls on one home share one stack', async () => {
    const [one, two] = [stackAt(), stackAt()];
    const said: string[] = [];
    const say = (line: string) => said.push(line);
    await Promise.all([one.up({ say }), one.up({ say }), two.up()]);
    expect(said.filter((line) => line.startsWith('Starting dashboard'))).toHaveLength(1);
    for (const { launches, services } of [one, two]) {
      expect((await launches()).map(({ pid }) => pid)).toEqual(services().map(({ pid }) => pid));
    }
  });

  test('a state file of another version is refused, yet down stops the processes', async () => {
    const { home, stack, up, services } = stackAt();
    await up();
    const [file, { metricsUrl }] = [join(home, 'stack.json'), services()[0]];
    const state = readFileSync(file, 'utf8');
    writeFileSync(file, state.replace('"version": 1', '"version": 2'));
    await expect(up()).rejects.toThrow('another version of Taxiway');
    await expect(stack.down()).rejects.toThrow('another version of Taxiway');
    writeFileSync(file, state);
    expect(services().map(({ running }) => running)).toEqual([false, false]);
    await occupy(new URL(metricsUrl).port);
  });

  test("a home that holds someone's files is not hidden from git, and a file is no home", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'notes.txt'), '');
    await stackAt(folder).up({ services: [] });
    expect(existsSync(join(folder, '.gitignore'))).toBe(false);
    await expect(stackAt(join(folder, 'notes.txt')).up()).rejects.toThrow(UsageError);
  });
});

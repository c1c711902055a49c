import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { describe, expect, test, vi } from 'vitest';
import { KafkaBroker } from '../infra/local-stack/kafka-broker.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { scratchFolder } from '../infra/local-stack/testing/scratch.ts';
import { OperationError, UsageError } from '../libs/service/errors.ts';
import { pluginPaths } from '../libs/topology/plugin-files.ts';
import { choosePlugins } from '../services/cli/choose-plugins.ts';
import { listeningAddresses, occupy, SERVERS_ELSEWHERE, SERVICES, stackAt } from './testing/stand-in-stack.ts';

async function query(url: string, ...statements: string[]) {
  const connection = await createConnection({ uri: url, allowPublicKeyRetrieval: true });
  try {
    let rows: unknown;
    for (const statement of statements) [rows] = await connection.query(statement);
    return rows;
  } finally {
    await connection.end();
  }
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

  test.each([
    ['this release', {}],
    ['the first release, which knew no digest of plug-ins', { plugins: undefined }],
  ])('plug-ins outlast down in a home of %s, until none is asked for', async (_, difference) => {
    const { home, stack, up, launches } = stackAt();
    const plugin = join(scratchFolder(), 'plugin.ts');
    writeFileSync(plugin, 'export default 1;');
    const chosen = (...args) => choosePlugins(['up', ...args], { TAXIWAY_HOME: home });
    const upWith = async (...args) => {
      await up({ serviceEnv: { TAXIWAY_PLUGINS: chosen(...args) } });
      return pluginPaths((await launches())[0].env);
    };
    await upWith('--plugin', plugin);
    const file = join(home, 'stack.json');
    writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...difference }));
    await stack.down();
    expect(chosen()).toBe(plugin);
    expect(await upWith()).toEqual([plugin]);
    expect(await upWith('--plugin', 'none')).toEqual([]);
    await stack.down();
    expect(await upWith()).toEqual([]);
  });

  test('webhooks and their secret outlast down, where only the owner can see them, until none is asked for', async () => {
    const secrets = { TAXIWAY_WEBHOOKS: 'http://127.0.0.1:1/s3cr3t', TAXIWAY_WEBHOOK_SECRET: 'whsec_s3cr3t' };
    const file = join(scratchFolder(), 'secret');
    writeFileSync(file, `${secrets.TAXIWAY_WEBHOOK_SECRET}\n`);
    const { home, stack, up, pids, launches } = stackAt();
    const said: string[] = [];
    const upWith = async (env) => {
      await up({
        env: { ...SERVERS_ELSEWHERE, ...env },
        services: [{ name: 'ingest' }],
        say: (line) => said.push(line),
      });
      return Object.fromEntries(Object.entries((await launches())[0].env).filter(([name]) => name.includes('WEBHOOK')));
    };
    expect(await upWith({ TAXIWAY_WEBHOOKS: secrets.TAXIWAY_WEBHOOKS, TAXIWAY_WEBHOOK_SECRET_FILE: file })).toEqual(
      secrets,
    );
    await stack.down();
    expect(await upWith({})).toEqual(secrets);

    expect(await (await fetch(stack.describe().ingest)).json()).toMatchObject({ name: 'ingest' });
    expect(statSync(join(home, 'stack.json')).mode & 0o777).toBe(0o600);
    const commands = spawnSync('ps', ['-ww', '-o', 'args=', '-p', pids().join()], { encoding: 'utf8' }).stdout;
    expect(commands + said.join() + JSON.stringify(stack.describe())).not.toContain('s3cr3t');
    expect(await upWith({ TAXIWAY_WEBHOOKS: 'none', TAXIWAY_WEBHOOK_SECRET: 'none' })).toEqual({});
  });

  test('a sink for Cassandra runs only with one, and one that is named is neither fetched nor started', async () => {
    const [home, cache] = [join(scratchFolder(), 'home'), scratchFolder()];
    const services = [{ name: 'cassandra-sink', onlyWith: 'cassandra' }];
    const without = stackAt(home, { ...SERVERS_ELSEWHERE, XDG_CACHE_HOME: cache });
    await without.up({ services });
    expect(without.services()).toEqual([]);
    expect(without.stack.usesCassandra({})).toBe(false);

    const named = { CASSANDRA_URL: 'elsewhere', CASSANDRA_TLS: 'verify' };
    const { stack, up, launches } = stackAt(home, { ...SERVERS_ELSEWHERE, ...named, XDG_CACHE_HOME: cache });
    await up({ services, cassandra: true });
    expect(await launches()).toMatchObject([{ name: 'cassandra-sink', env: named }]);
    expect(stack.describe()?.servers).toMatchObject([{ name: 'schema-registry' }]);
    expect(readdirSync(cache)).toEqual([]);
  });

  test('restarts the services, and not the registry, when a plug-in or a file that it imports changes', async () => {
    const { stack, up, pids, launches } = stackAt();
    const folder = scratchFolder();
    const [plugin, part] = [join(folder, 'plugin.ts'), join(folder, 'part.ts')];
    writeFileSync(plugin, "export { default } from './part.ts';");
    writeFileSync(part, 'export default 1;');
    await up({ serviceEnv: { TAXIWAY_PLUGINS: plugin } });
    const first = pids();
    await up();
    expect(pids()).toEqual(first);
    expect(stack.hasOtherPlugins({ TAXIWAY_PLUGINS: plugin })).toBe(false);
    writeFileSync(part, 'export default 2;');
    expect(stack.hasOtherPlugins({ TAXIWAY_PLUGINS: plugin })).toBe(true);
    await up();
    expect(pids().map((pid, index) => pid === first[index])).toEqual([true, false, false]);
    expect((await launches())[0].env.TAXIWAY_PLUGINS).toBe(plugin);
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

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import cassandra from 'cassandra-driver';
import { expect, test, vi } from 'vitest';
import { CassandraServer } from '../../infra/local-stack/cassandra-server.ts';
import { scratchFolder } from '../../infra/local-stack/testing/scratch.ts';
import { listeningAddresses, occupy, SERVERS_ELSEWHERE, stackAt } from '../testing/stand-in-stack.ts';

async function query(url, ...statements) {
  const { hostname, port, username, password } = new URL(url);
  const client = new cassandra.Client({
    contactPoints: [`${hostname}:${port}`],
    localDataCenter: 'datacenter1',
    credentials: { username, password },
    socketOptions: { readTimeout: 60_000 },
  });
  try {
    let rows = [];
    for (const statement of statements) ({ rows } = await client.execute(statement));
    return rows?.map((row) => ({ ...row }));
  } finally {
    await client.shutdown();
  }
}

test('Cassandra is private, is remembered, and keeps its last write through a kill and a move of its ports', async () => {
  const { home, stack, up, services, launches } = stackAt(join(scratchFolder(), `it's a $löng odd: path`, 'home'));
  const node = () => stack.describe().servers.find(({ name }) => name === 'cassandra');
  const options = { services: [{ name: 'cassandra-sink', onlyWith: 'cassandra' }] };
  const { CASSANDRA_URL: url } = await up({ ...options, cassandra: true });
  const { password, host } = new URL(url);
  expect((await launches())[0].env.CASSANDRA_URL).toBe(url);
  expect(stack.environment(SERVERS_ELSEWHERE).CASSANDRA_URL).toBe(url);

  const command = spawnSync('ps', ['-ww', '-o', 'args=', '-p', node().pid], { encoding: 'utf8' }).stdout;
  expect(command).toContain('CassandraDaemon');
  expect(command + readFileSync(node().logFile, 'utf8')).not.toContain(password);
  if (process.platform === 'linux') expect(listeningAddresses(node().pid)).toEqual(['0100007F', '0100007F']);
  const asStockUser = () => query(`cassandra://cassandra:cassandra@${host}`, 'SELECT * FROM system.local');
  await vi.waitFor(() => expect(asStockUser()).rejects.toThrow('not permitted to log in'), 15_000);

  await query(
    url,
    "CREATE KEYSPACE taxiway WITH replication = { 'class': 'SimpleStrategy', 'replication_factor': 1 }",
    'CREATE TABLE taxiway.kept (n int PRIMARY KEY)',
    'INSERT INTO taxiway.kept (n) VALUES (7)',
  );
  process.kill(node().pid, 'SIGKILL');
  await vi.waitFor(() => expect(node().running).toBe(false), 10_000);
  expect(stack.usesCassandra({})).toBe(true);
  expect(() => stack.environment(SERVERS_ELSEWHERE)).toThrow(/Cassandra is not running.*taxiway up/);
  const { ports } = JSON.parse(readFileSync(join(home, 'stack.json'), 'utf8'));
  for (const name of ['cassandra', 'cassandra-storage']) await vi.waitFor(() => occupy(ports[name]), 10_000);
  const { CASSANDRA_URL: moved } = await up(options);
  expect(moved).not.toBe(url);
  expect(await query(moved, 'SELECT n FROM taxiway.kept')).toEqual([{ n: 7 }]);
  expect((await launches())[0].env.CASSANDRA_URL).toBe(moved);

  writeFileSync(join(home, 'cassandra', 'password'), '');
  await expect(up(options)).rejects.toThrow("no longer holds Cassandra's password");

  const { pid } = node();
  expect((await up({ ...options, cassandra: false })).CASSANDRA_URL).toBeUndefined();
  expect(services()).toEqual([]);
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), 10_000);
});

test('a path with a comma is refused, as the node would not come back from a crash', async () => {
  const node = new CassandraServer({ dir: join(scratchFolder(), 'a,b'), port: 0, storagePort: 0 });
  await expect(node.start()).rejects.toThrow('path with a comma');
});

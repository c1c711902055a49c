import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MysqlServer } from '../infra/local-stack/mysql-server.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { PIPELINES } from '../libs/pipelines/index.ts';
import { UnavailableError } from '../libs/service/errors.ts';
import { readMysqlSettings } from '../libs/service/read-connections.ts';
import { readCopy } from '../libs/sinks/mysql/copies.ts';
import { Database, withDatabase } from '../libs/sinks/mysql/database.ts';
import { COLLATIONS } from '../libs/sinks/mysql/definitions.ts';
import { deleteRows } from '../libs/sinks/mysql/delete-rows.ts';
import { selectRows } from '../libs/sinks/mysql/select.ts';
import { findDamagedTables, mysqlStore } from '../libs/sinks/mysql/store.ts';
import { columnsOf } from '../libs/streams/table.ts';
import { schemaOf } from '../libs/topology/schema.ts';
import { passes } from '../services/cli/select-in-memory.ts';
import { parseFilters } from '../services/cli/selection.ts';
import { makeCertificates } from './testing/certificates.ts';
import { runCli } from './testing/cli.ts';
import { MemoryTopic, storeContract, TALLIES } from './testing/store-contract.ts';

const dir = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
let server: MysqlServer;
let database: Database;
let certificates: Awaited<ReturnType<typeof makeCertificates>>;
let store: ReturnType<typeof mysqlStore>;

beforeAll(async () => {
  certificates = await makeCertificates(dir);
  // This certificate names no host, like the one that MySQL makes for itself.
  const { cert, key } = certificates.client;
  const serverOptions = ['--transaction-isolation=READ-COMMITTED', `--ssl-cert=${cert}`, `--ssl-key=${key}`];
  server = new MysqlServer({ dir: join(dir, 'mysql'), port: await freePort(), serverOptions });
  await server.start();
  database = new Database(readMysqlSettings({ MYSQL_URL: server.url, MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true' }));
  store = mysqlStore(database, { tables: [TALLIES], views: [] });
});

afterAll(async () => {
  await database?.close();
  await server?.stop('SIGKILL');
  rmSync(dir, { recursive: true, force: true });
});

const read = () => selectRows(database, TALLIES, {});
const damaged = async () => (await findDamagedTables(database, { results: new Map([[TALLIES, {}]]) })).length;

async function begin() {
  const topic = new MemoryTopic();
  await topic.rebuild(store, { prunes: true });
  return topic;
}

storeContract(() => ({ store, read, run: (sql) => database.query(sql) }));

it('takes in what a sink writes while a refill is reading', async () => {
  const topic = await begin();
  await topic.put('a').put('b').copyTo(store);
  await topic.rebuild(store, { meanwhile: () => topic.withdraw('a').put('b').put('c').copyTo(store) });
  expect(await read()).toEqual(topic.rows());
});

it('takes the lock from a writer that is frozen in its transaction, and undoes its work', async () => {
  const topic = await begin();
  await topic.put('a').copyTo(store);
  const frozen = database.transaction(async (query) => {
    await readCopy(query, TALLIES, 'FOR UPDATE');
    await deleteRows(query, TALLIES, topic.rows());
    await topic.put('b').copyTo(store);
  });
  await expect(frozen).rejects.toThrow(UnavailableError);
  expect(await read()).toEqual(topic.rows());
});

it('names a table that was emptied, replaced by an older copy, or dropped with its database', async () => {
  const topic = await begin();
  await topic.put('a').copyTo(store);
  await database.query('CREATE TABLE backup AS SELECT * FROM tallies');
  await topic.put('a').copyTo(store);
  for (const harm of ['DELETE FROM tallies', 'REPLACE INTO tallies SELECT * FROM backup', 'DROP DATABASE taxiway']) {
    expect(await damaged()).toBe(0);
    await database.query(harm);
    expect(await damaged()).toBe(1);
    await topic.rebuild(store);
    expect(await read()).toEqual(topic.rows());
  }
});

it('finds withdrawn rows by the index', async () => {
  const topic = await begin();
  for (let day = 0; day < 20_000; day++) topic.put(`n${day % 50}`, day);
  await topic.copyTo(store);
  await database.session(async (query) => {
    const reads = async () =>
      (await query("SHOW SESSION STATUS LIKE 'Handler_read%'")).reduce((sum, { Value }) => sum + Number(Value), 0);
    const before = await reads();
    await deleteRows(
      query,
      TALLIES,
      topic
        .rows()
        .filter(({ day }) => day % 20 === 0)
        .slice(0, 801),
    );
    expect((await reads()) - before).toBeLessThan(5000);
  });
  expect(await database.query('SELECT COUNT(*) AS kept FROM tallies')).toEqual([{ kept: 20_000 - 801 }]);
});

it('stores neither rows nor position of a write that finds no room, and all of it later', async () => {
  const topic = await begin();
  await database.query(
    `CREATE TRIGGER no_room BEFORE INSERT ON taxiway_positions FOR EACH ROW
     SIGNAL SQLSTATE 'HY000' SET MYSQL_ERRNO = 1114, MESSAGE_TEXT = 'The table is full'`,
  );
  await expect(topic.put('a').copyTo(store)).rejects.toThrow(UnavailableError);
  expect(await read()).toEqual([]);
  await database.query('DROP TRIGGER no_room');
  await topic.copyTo(store);
  expect(await read()).toEqual(topic.rows());
});

it('takes over the tables of the first release with every row, though it cannot know their topic', async () => {
  const schema = schemaOf(PIPELINES);
  const table = schema.tables.find(({ name }) => name === 'flight_state_daily');
  const [{ version }] = await database.query('SELECT VERSION() AS version');
  const dump = readFileSync(new URL('testing/released-tables.sql', import.meta.url), 'utf8');
  const collation = COLLATIONS[version.includes('MariaDB') ? 'mariadb' : 'mysql'];
  await database.query('CREATE DATABASE taxiway_released');
  await withDatabase({ ...database.settings, database: 'taxiway_released' }, async (released) => {
    for (const sql of dump.replaceAll(COLLATIONS.mariadb, collation).split(';\n').slice(0, -1))
      await released.query(sql);
    const [first, ...rest] = await selectRows(released, table, {});
    const upgraded = mysqlStore(released, schema);
    const origin = { topic: table.topic, id: 'now', partitions: 4 };
    const rebuildFrom = (rows, withdrawn) => {
      const changes = [...rows.map((row) => ({ row })), ...withdrawn.map((row) => ({ row, isWithdrawn: true }))];
      const catchUp = (apply) => apply(changes, 0).then(() => [7, 2, 6, 4]);
      return upgraded.rebuild(table, { origin, begin: async () => ({ hasLostNothing: true, catchUp }) });
    };
    expect(await rebuildFrom(rest.slice(2), [])).toBe(3);
    expect(await selectRows(released, table, {})).toEqual([first, ...rest]);
    expect(await rebuildFrom(rest, [first])).toBe(0);
    expect(await selectRows(released, table, {})).toEqual(rest);
    expect((await upgraded.open(table, origin, 0)).position).toBe(7);
  });
});

it('filters as the commands do in memory', async () => {
  const topic = await begin();
  for (const [day, name] of ['a', 'É', 'b', 'B'].entries())
    topic.put(name, day * 20, { at: day * 43_200_000, share: day || null });
  await topic.copyTo(store);
  const days = ['=', '!=', '<', '<=', '>', '>='].map((comparison) => `at${comparison}1970-01-02`);
  for (const text of [...days, 'day=1970-01', 'share!=1', 'name=é', 'name!=b']) {
    const [parsed] = parseFilters({ name: 'tallies', columns: columnsOf(TALLIES) }, text);
    const filter = { ...parsed, ignoresCase: parsed.column === 'name' };
    const found = await selectRows(database, TALLIES, { filters: [filter] });
    expect(found, text).toEqual(topic.rows().filter((row) => passes(row, filter)));
  }
});

describe('taxiway sql', () => {
  const sql = (args, env = {}, input = '') => {
    const login = { MYSQL_URL: server.url, MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true', TAXIWAY_HOME: join(dir, 'home') };
    return runCli(['sql', ...args], { ...login, ...env }, input);
  };
  const trusting = (name, MYSQL_TLS) => ({ MYSQL_TLS, MYSQL_TLS_CA_FILE: certificates[name].cert });

  it('prints rows, counts changes, and names a mistake', async () => {
    const query =
      "SELECT 1.5 AS a, NULL AS a, '?' AS `x,y`, TIMESTAMP '2008-01-15 12:00:00' AS at, 9007199254740993 AS big";
    const [rows, none, change, mistake] = await Promise.all([
      sql([query, '--format', 'csv']),
      sql(['SELECT name FROM tallies WHERE FALSE', '--format', 'json']),
      sql(['CREATE TABLE mine AS SELECT 1 AS one']),
      sql(['SELECT nothing FROM tallies']),
    ]);
    expect(rows.stdout).toBe('a,a_2,"x,y",at,big\n1.5,,?,2008-01-15T12:00:00Z,9007199254740993\n');
    expect(none.stdout).toBe('[]\n');
    expect(change).toMatchObject({ code: 0, stdout: '', stderr: 'Done; it affected 1 row.\n' });
    expect(mistake).toMatchObject({ code: 2, stderr: expect.stringContaining("Unknown column 'nothing'") });
  });

  it("opens the database's client, and with verify-ca takes a certificate that names no host", async () => {
    const [client, unnamed, untrusted] = await Promise.all([
      sql([], trusting('authority', 'verify-ca'), "SELECT DATABASE(); SHOW STATUS LIKE 'Ssl_version';"),
      sql(['DO 1'], trusting('authority', 'verify')),
      sql(['DO 1'], trusting('stranger', 'verify-ca')),
    ]);
    expect(client).toMatchObject({ code: 0, stdout: expect.stringMatching(/taxiway.*TLSv1/s) });
    expect(unnamed).toMatchObject({ code: 1, stderr: expect.stringContaining('does not match') });
    expect(untrusted).toMatchObject({ code: 1, stderr: expect.stringContaining('certificate') });
  });
});

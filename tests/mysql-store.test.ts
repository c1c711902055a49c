import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { MysqlServer } from '../infra/local-stack/mysql-server.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { readCopy } from '../libs/mysql/copies.ts';
import { Database } from '../libs/mysql/database.ts';
import { deleteRows } from '../libs/mysql/delete-rows.ts';
import { selectRows } from '../libs/mysql/select.ts';
import { findDamagedTables, mysqlStore } from '../libs/mysql/store.ts';
import { UnavailableError } from '../libs/service/errors.ts';
import { readMysqlSettings } from '../libs/service/read-connections.ts';
import { MemoryTopic, storeContract, TALLIES } from './testing/store-contract.ts';

const dir = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
let server: MysqlServer;
let database: Database;
let store: ReturnType<typeof mysqlStore>;

beforeAll(async () => {
  server = new MysqlServer({ dir, port: await freePort(), serverOptions: ['--transaction-isolation=READ-COMMITTED'] });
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

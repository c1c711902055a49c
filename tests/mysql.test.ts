import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { MysqlServer } from '../infra/local-stack/mysql-server.ts';
import { freePort } from '../infra/local-stack/ports.ts';
import { evaluateView } from '../libs/engine/aggregate/evaluate-view.ts';
import { SCHEMA } from '../libs/pipelines/index.ts';
import { UnavailableError } from '../libs/service/errors.ts';
import { readMysqlSettings } from '../libs/service/read-connections.ts';
import { Database } from '../libs/sinks/mysql/database.ts';
import { dropAll, migrate } from '../libs/sinks/mysql/migrate.ts';
import { readPosition, savePosition } from '../libs/sinks/mysql/positions.ts';
import { selectPages, selectRows } from '../libs/sinks/mysql/select.ts';
import { upsert } from '../libs/sinks/mysql/upsert.ts';
import { byKey, columnsOf, keyOf } from '../libs/streams/table.ts';
import { HOSTILE_TEXTS, MEGABYTE_TEXT } from './testing/hostile-text.ts';

/** Settings that someone else's server may well have, and that must change nothing. */
const AWKWARD_OPTIONS = [
  '--sql-mode=NO_BACKSLASH_ESCAPES,ANSI_QUOTES',
  '--autocommit=0',
  '--max-allowed-packet=4M',
  '--character-set-server=latin1',
  '--default-time-zone=+09:00',
  '--div-precision-increment=0',
];

const notes = {
  kind: 'revised',
  name: 'notes',
  key: { name: 'text', day: 'day' },
  values: { at: 'instant', body: 'text', revision: 'integer', is_final: 'boolean' },
  migrations: [],
};
const notesV2 = {
  ...notes,
  values: { ...notes.values, extra: 'integer' },
  migrations: ['ADD extra BIGINT NOT NULL DEFAULT 7'],
};
const note = (changes) => ({ name: 'a', day: 0, at: 1, body: '', revision: 1, is_final: false, ...changes });
const only = (...tables) => ({ tables, views: [] });

const dir = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
let server: MysqlServer;
let databases = 0;

beforeAll(async () => {
  server = new MysqlServer({ dir, port: await freePort(), serverOptions: AWKWARD_OPTIONS });
  await server.start();
});

afterAll(async () => {
  await server?.stop('SIGKILL');
  rmSync(dir, { recursive: true, force: true });
});

function connect(name = `taxiway_${++databases}`) {
  const settings = readMysqlSettings({ MYSQL_URL: server.url, MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true' });
  const database = new Database({ ...settings, database: name });
  onTestFinished(() => database.close());
  return database;
}

async function migrated(schema = only(notes)) {
  const database = connect();
  await migrate(database, schema);
  return database;
}

const write = (database, table, rows) => database.session((query) => upsert(query, table, rows));
const all = async (database, relation) => (await selectRows(database, relation, {})).sort(byKey(relation));

describe('rows', () => {
  it('end at their highest revision, in any order and with any repeats', async () => {
    const database = await migrated();
    const row = fc.tuple(fc.nat(2), fc.nat(6)).map(([day, revision]) => note({ day, revision, body: `v${revision}` }));
    const property = fc.asyncProperty(fc.array(fc.array(row)), async (batches) => {
      await database.query('DELETE FROM notes');
      for (const rows of batches) await write(database, notes, rows);
      const rising = batches.flat().sort((a, b) => a.revision - b.revision);
      const latest = [...new Map(rising.map((one) => [one.day, one])).values()];
      expect(await all(database, notes)).toEqual(latest.sort(byKey(notes)));
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('of a detector end at the latest', async () => {
    const reports = { ...notes, kind: 'reported', key: { feed: 'text' }, values: { body: 'text' } };
    const database = await migrated(only(reports));
    for (const body of ['first', 'second']) await write(database, reports, [{ feed: 'f', body }]);
    expect(await all(database, reports)).toEqual([{ feed: 'f', body: 'second' }]);
  });

  it('keep their text, as key, value and filter, and no two keys merge', async () => {
    const database = await migrated();
    const alike = ['a', 'A', 'á', 'a\u0301', 'a ', 'a\0', '', ' ', 'ß', 'ss', '😀', '😁', '語'.repeat(64)];
    const rows = [...alike, ...HOSTILE_TEXTS].map((name) => note({ name, body: name }));
    await write(database, notes, rows);
    expect(await all(database, notes)).toEqual(rows.toSorted(byKey(notes)));
    for (const row of rows) {
      const filters = [{ column: 'name', comparison: '=', value: row.name }];
      expect(await selectRows(database, notes, { filters })).toEqual([row]);
    }
  });

  it('keep extreme dates and numbers', async () => {
    const database = await migrated();
    const rows = [Date.UTC(1000, 0, 1), -1, Date.UTC(2015, 2, 8, 2, 30), Date.UTC(9999, 11, 31)].map((at) =>
      note({ at, day: Math.floor(at / 86_400_000), revision: Number.MAX_SAFE_INTEGER, is_final: true }),
    );
    await write(database, notes, rows);
    expect(await all(database, notes)).toEqual(rows);
  });

  it("are written though together they exceed the server's packet", async () => {
    const database = await migrated();
    const bodies = ['語'.repeat(450_000), '語'.repeat(2 ** 20), MEGABYTE_TEXT, MEGABYTE_TEXT];
    await write(
      database,
      notes,
      bodies.map((body, day) => note({ day, body })),
    );
    expect((await all(database, notes)).map(({ body }, day) => body === bodies[day])).toEqual([true, true, true, true]);
  });

  it('are seen by others at once, and stay unlocked while their writer is frozen', async () => {
    const database = await migrated();
    const successor = connect(database.settings.database);
    await database.session(async (query) => {
      await upsert(query, notes, [note()]);
      expect(await all(successor, notes)).toEqual([note()]);
      await write(successor, notes, [note({ revision: 2 })]);
    });
    expect(await all(database, notes)).toEqual([note({ revision: 2 })]);
  });

  it('are each in one page, with pages that end inside a key', async () => {
    const database = await migrated();
    const rows = ['A', 'a', 'a '].flatMap((name) => Array.from({ length: 14_000 }, (_, day) => note({ name, day })));
    await write(database, notes, rows);
    const pages = [];
    for await (const page of selectPages(database, notes, [{ column: 'day', comparison: '>', value: 0 }]))
      pages.push(page);
    const keys = (some) => some.map((row) => keyOf(notes, row)).join();
    expect(pages.length).toBeGreaterThan(2);
    expect(keys(pages.flat()) === keys(rows.filter(({ day }) => day > 0))).toBe(true);
  });
});

describe('views', () => {
  it.each(SCHEMA.views)('$name is the same in SQL and in memory', async (view) => {
    const { source } = view;
    const database = await migrated({ tables: [source], views: [view] });
    const divisors = Object.values(view.measures ?? {}).map(({ per }) => per);
    // Few values, so that there are groups, ties, zero sums and halves to round.
    const cells = {
      text: fc.constantFrom('a', 'A', 'a ', 'á'),
      integer: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1e9, max: 1e9 })),
      boolean: fc.boolean(),
      day: fc.constantFrom(-1, 0, 30, 31, 365),
      instant: fc.constantFrom(-1, 0, 3_600_000),
    };
    const cellOf = ([name, type]) => [
      name,
      divisors.includes(name) ? fc.constantFrom(1, 3, 8, 200, 2001) : cells[type],
    ];
    const row = fc.record(Object.fromEntries(Object.entries(columnsOf(source)).map(cellOf)));
    const tables = fc.uniqueArray(row, { selector: (one) => keyOf(source, one), maxLength: 25, size: 'max' });
    const property = fc.asyncProperty(tables, async (rows) => {
      await database.query(`DELETE FROM ${source.name}`);
      await write(database, source, rows);
      expect(await all(database, view)).toEqual(evaluateView(view, rows).sort(byKey(view)));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('migrate', () => {
  it('upgrades a table with its rows, once, when several processes start together', async () => {
    const database = await migrated();
    await write(database, notes, [note()]);
    await Promise.all([1, 2, 3, 4].map(() => migrate(connect(database.settings.database), only(notesV2))));
    expect(await all(database, notesV2)).toEqual([note({ extra: 7 })]);
  });

  it('adds the measures that a job has gained, with their defaults, and its views follow', async () => {
    const database = await migrated();
    await write(database, notes, [note()]);
    const gained = {
      ...notes,
      values: { ...notes.values, fare: 'decimal', trips: 'integer', worst: 'decimal' },
      decimals: { fare: 4, worst: 4 },
      defaults: { fare: 0, trips: 0, worst: null },
    };
    const view = {
      kind: 'rollup',
      name: 'by_name',
      source: gained,
      key: { name: 'text' },
      values: { worst: 'decimal', fare: 'decimal', mean: 'decimal' },
      decimals: { fare: 4, worst: 4 },
      groups: { name: { column: 'name' } },
      measures: { fare: { sum: ['fare'] }, mean: { sum: ['fare'], per: 'trips' } },
      extremes: { worst: { of: 'worst', kind: 'max' } },
    };
    await migrate(database, { tables: [gained], views: [view] });
    await write(database, gained, [
      note({ name: 'b', fare: 0.1005, trips: 1, worst: -0.0001 }),
      note({ name: 'b', day: 1, fare: 0.2, trips: 2, worst: null }),
    ]);
    expect(await all(database, view)).toEqual([
      { name: 'a', worst: null, fare: 0, mean: null },
      { name: 'b', worst: -0.0001, fare: 0.3005, mean: 0.1 },
    ]);
  });

  it.each([
    [{ values: { ...notes.values, more: 'text' } }, 'it has no column more'],
    [{ values: { ...notes.values, body: 'integer' } }, 'its column body is mediumtext, not integer'],
    [{ values: { at: 'instant', revision: 'integer', is_final: 'boolean' } }, 'no value for its column body'],
    [{ key: { name: 'text' }, values: { ...notes.values, day: 'day' } }, 'whether day is in the key'],
  ])('refuses a table that no longer fits its job (%#)', async (changes, difference) => {
    await expect(migrate(await migrated(), only({ ...notes, ...changes }))).rejects.toThrow(difference);
  });

  it('makes the database and every table and view, when several processes start together', async () => {
    await Promise.all([1, 2, 3, 4].map(() => migrate(connect('taxiway_together'), SCHEMA)));
    const database = connect('taxiway_together');
    for (const relation of [...SCHEMA.tables, ...SCHEMA.views]) expect(await all(database, relation)).toEqual([]);
  });

  it('refuses a newer version for good, and changes nothing', async () => {
    const database = await migrated(only(notesV2));
    const error = await migrate(database, only({ ...notes, name: 'other' }, notes)).catch((thrown) => thrown);
    expect(error.message).toBe('The table notes has version 2, and this release knows 1; run a newer release.');
    expect(error).not.toBeInstanceOf(UnavailableError);
    expect(await database.query("SHOW TABLES LIKE 'other'")).toEqual([]);
  });

  it("neither adopts nor drops someone else's table", async () => {
    const database = await migrated(only());
    const [{ name }] = SCHEMA.tables;
    await database.query(`CREATE TABLE ${name} AS SELECT 1 AS theirs`);
    await expect(migrate(database, SCHEMA)).rejects.toThrow(`The table ${name} is not Taxiway's`);
    await dropAll(database, SCHEMA);
    expect((await database.query('SHOW TABLES')).flatMap(Object.values)).toEqual([name]);
  });

  it('forgets the position of a table that was dropped, so that it is filled again', async () => {
    const database = await migrated();
    const source = { topic: 't', partition: 0 };
    const positionAfterMigrate = () =>
      migrate(database, only(notes)).then(() => database.session((query) => readPosition(query, notes, source)));
    await database.session((query) => savePosition(query, notes, source, 2 ** 40));
    expect(await positionAfterMigrate()).toBe(2 ** 40);
    await database.query('DROP TABLE notes');
    expect(await positionAfterMigrate()).toBeUndefined();
  });
});

describe('a query', () => {
  it('fails when it gets no answer in time', async () => {
    const database = await migrated();
    const slow = database.session((query) => query('SELECT SLEEP(5)', undefined, 100));
    await expect(slow).rejects.toThrow('no answer in 0.1 s');
  });

  it('leaves no timer behind when its connection is lost', async () => {
    const database = await migrated();
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    const before = timers();
    for (let round = 0; round < 5; round++) {
      const lost = database.session(async (query) => {
        const [{ id }] = await query('SELECT CONNECTION_ID() AS id');
        await Promise.all([query('SELECT SLEEP(30)'), database.query('KILL ?', [id])]);
      });
      await expect(lost).rejects.toThrow(UnavailableError);
    }
    // The test runner has a timer or two of its own.
    expect(timers()).toBeLessThan(before + 3);
  });
});

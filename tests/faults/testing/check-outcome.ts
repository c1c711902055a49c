import { expect } from 'vitest';
import { withDeployment } from '../../../libs/deployment/deployment.ts';
import { readStatus } from '../../../libs/deployment/status.ts';
import { expectSameItems, expectSameRows, readTables } from './check-tables.ts';
import { decodeAll, readCommitted } from './kcat.ts';
import { expectedRows } from './workload/expected.ts';
import { WORLDS } from './workload/worlds.ts';

/** Fails on anything lost or doubled, in MySQL or on a public topic. Returns how much was compared. */
export async function checkOutcome(scene) {
  const { topology, producer, series, live } = scene;
  const counts = { rows: 0, results: 0, withdrawals: 0 };
  // First, so that a loss is named where it happened.
  const accounts = await checkAccounts(scene);
  const published = [];
  for (const { pipeline, things } of [producer, series]) {
    const liveThings = pipeline === live.pipeline ? live.things : [];
    const expected = expectedRows(pipeline, [...things, ...liveThings], series.planes);
    const hasLiveFeed = liveThings.length > 0;
    const leeway = { mayWithdraw: hasLiveFeed || pipeline === series.pipeline, hasLiveFeed };
    const checks = [...(await readTables(scene, pipeline))].map(async ([table, stored]) => {
      // The other tables come from the same code. For them, MySQL must agree with a topic that is in order.
      const rows = expected.get(table.name);
      const hasInput = table.name !== 'jfk_terminal_hourly' || hasLiveFeed;
      if (rows) expect(rows.length > 0, `${table.name} has rows to compare`).toBe(hasInput);
      if (rows) expectSameRows(table.name, stored, rows);

      const records = await read(scene, topology.resultsOf(table));
      if (rows || table.kind === 'revised') checkHistories(table, records, { ...leeway, mode: topology.settings.mode });
      const latest = [...new Map(records.map(({ key, row }) => [key, row])).values()].filter(Boolean);
      const wholeOf = (row) => JSON.stringify(Object.keys(stored[0] ?? row).map((name) => row[name]));
      expectSameItems(`the topic of ${table.name}`, latest.map(wholeOf), stored.map(wholeOf));

      published.push(...records);
      counts.rows += stored.length;
      counts.results += records.length;
      counts.withdrawals += records.filter(({ row }) => !row).length;
    });
    await Promise.all(checks);
  }
  expect(counts.withdrawals, 'withdrawals').toBeGreaterThan(0);
  expect(await read(scene, topology.late), 'late events').toEqual([]);
  await checkStockConsumer(scene, published);
  return { ...counts, ...accounts };
}

async function read({ servers }, { name }) {
  return decodeAll(servers.registryUrl, await readCommitted(servers.direct, name));
}

/** A key's records, from each first one to its tombstone: a finding once; a window early, then on time once, then late. */
function checkHistories(table, records, { mode, mayWithdraw, hasLiveFeed }) {
  const early = mode === 'A' ? '(EARLY )*' : '';
  const late = mayWithdraw || hasLiveFeed ? '(LATE )*' : '';
  const life = table.kind === 'revised' ? `${early}ON_TIME ${late}` : 'FOUND ';
  const withdrawn = table.kind === 'revised' && mode === 'A' ? `(${life}|(EARLY )+)GONE ` : `${life}GONE `;
  const allowed = new RegExp(mayWithdraw ? `^(${withdrawn})*(${life})?$` : `^${life}$`);
  const histories = new Map();
  for (const { key, row } of records) {
    if (!histories.has(key)) histories.set(key, []);
    histories.get(key).push(row);
  }
  for (const [key, rows] of histories) {
    const steps = rows.map((row) => `${row ? (row.timing ?? 'FOUND') : 'GONE'} `).join('');
    // A tombstone takes a revision too.
    const isInOrder = table.kind !== 'revised' || rows.every((row, index) => !row || row.revision === index + 1);
    // The live feed may correct what it has found, under the same key, but never says the same twice in a row.
    const isNews = (row, index) => JSON.stringify(row) !== JSON.stringify(rows[index - 1] ?? null);
    if (rows[0]?.feed === 'live' ? rows.every(isNews) : allowed.test(steps) && isInOrder) continue;
    throw new Error(`${table.name} ${key} went ${steps}with the revisions ${rows.map((row) => row?.revision).join()}`);
  }
}

/** Stock kafkajs has read along all the time. It may see a record twice, but none that was aborted, and must miss none. */
async function checkStockConsumer(scene, published) {
  const { seen } = scene.stockConsumer;
  const placeOf = ({ place }) => place.replace(/\[(\d+)\]/, '/$1');
  await scene.until('stock kafkajs has read all', () => published.every((record) => seen.has(placeOf(record))));
  const textOf = (place, { key, row }) => `${place} ${key} ${JSON.stringify(row)}`;
  expectSameItems(
    'what stock kafkajs read',
    [...seen].map(([place, record]) => textOf(place, record)),
    published.map((record) => textOf(placeOf(record), record)),
  );
}

/** What went in is what was accepted plus what was rejected, on the topics and in `status` alike. */
async function checkAccounts(scene) {
  const { servers, env, topology, producer, series, live } = scene;
  const status = await withDeployment({ env, log: console, patienceMs: 60_000 }, readStatus);
  expect(status.problems, 'problems in `status`').toEqual([]);
  const counts = { accepted: 0, liveEvents: 0 };
  const origins = [...live.refusedOrigins];
  for (const { pipeline, badRows = [] } of [producer, series]) {
    const records = await readCommitted(servers.direct, scene.topicsOf(pipeline).events.name);
    const lines = records.filter(({ bytes }) => bytes[0] !== 0);
    const written = pipeline === live.pipeline ? live.lines.filter((line) => !line.startsWith('junk')) : [];
    expectSameItems(
      `live lines of ${pipeline}`,
      lines.map(({ bytes }) => String(bytes)),
      written,
    );
    const decoded = await decodeAll(
      servers.registryUrl,
      records.filter(({ bytes }) => bytes[0] === 0),
    );
    const events = decoded.map(({ row }) => row).filter(({ kind }) => kind !== 'MARK');
    if (pipeline === producer.pipeline) {
      const textOf = ({ kind, time, flight, passengers }) => `${kind} ${time} ${flight ?? passengers}`;
      const messages = producer.things.flatMap(WORLDS[pipeline].messagesOf);
      expectSameItems(`the events of the ${pipeline} file`, events.map(textOf), messages.map(textOf));
    }
    const accepted = events.length + lines.length;
    const rejected = badRows.length;
    expect(status.pipelines.find((one) => one.pipeline === pipeline)).toMatchObject({ accepted, late: 0, rejected });
    origins.push(...badRows);
    counts.accepted += accepted;
    counts.liveEvents += lines.length;
  }
  const rejected = await read(scene, topology.rejected);
  expectSameItems(
    'rejected records',
    rejected.map(({ row }) => row.origin),
    origins,
  );
  return { ...counts, rejected: rejected.length };
}

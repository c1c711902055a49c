import { expect } from 'vitest';
import { withDeployment } from '../../../libs/deployment/deployment.ts';
import { readStatus } from '../../../libs/deployment/status.ts';
import { withDatabase } from '../../../libs/mysql/database.ts';
import { selectRows } from '../../../libs/mysql/select.ts';
import { readMysqlSettings } from '../../../libs/service/read-connections.ts';
import { tablesOf } from '../../../libs/streams/detector.ts';
import { byKey, keyOf } from '../../../libs/streams/table.ts';
import { decodeAll, readCommitted } from './kcat.ts';

/** How often a row was revised depends on the size of the steps. */
const answerOf = (rows) => rows.map(({ revision, timing, ...answer }) => answer);

/** Fails on anything lost or doubled, in MySQL or on a public topic. Returns how much was compared. */
export async function checkOutcome(scene) {
  const { servers, topology, expected } = scene;
  const read = async ({ name }) => decodeAll(servers.registryUrl, await readCommitted(servers.direct, name));
  const fed = scene.producers.flatMap(({ feed }) => scene.topicsOf(feed.pipeline).pipeline.jobs.flatMap(tablesOf));
  const counts = { rows: 0, results: 0 };
  await withDatabase(readMysqlSettings(scene.env), async (database) => {
    for (const [table, rows] of expected.rows) {
      expect(rows.length > 0, `${table.name} has rows to compare`).toBe(fed.includes(table));
      const stored = (await selectRows(database, table, {})).sort(byKey(table));
      expect(answerOf(stored), table.name).toEqual(answerOf(rows));
      const records = await read(topology.resultsOf(table));
      const latest = table.kind === 'revised' ? lastRevisions(table, records, topology.settings.mode) : records;
      const published = latest.map(({ timing, ...row }) => row).sort(byKey(table));
      expect(published, `the topic of ${table.name}`).toEqual(stored);
      counts.rows += rows.length;
      counts.results += records.length;
    }
  });
  expect(await read(topology.late), 'late events').toEqual([]);
  return { ...counts, ...(await checkAccounts(scene, await read(topology.rejected))) };
}

function lastRevisions(table, records, mode) {
  const histories = new Map();
  for (const record of records) {
    const key = keyOf(table, record);
    histories.set(key, [...(histories.get(key) ?? []), record]);
  }
  return [...histories].map(([key, history]) => {
    const early = Array(mode === 'A' ? history.length - 1 : 0).fill('EARLY');
    expect(
      history.map(({ revision, timing }) => `${revision} ${timing}`),
      `the revisions of ${table.name} ${key}`,
    ).toEqual([...early, 'ON_TIME'].map((timing, index) => `${index + 1} ${timing}`));
    return history.at(-1);
  });
}

/** What went in is what was accepted plus what was rejected, on the topics and in `status` alike. */
async function checkAccounts(scene, rejected) {
  const { servers, env, expected } = scene;
  const status = await withDeployment({ env, log: console, patienceMs: 60_000 }, readStatus);
  const counts = { accepted: 0, rejected: rejected.length };
  const origins = [];
  for (const { feed } of scene.producers) {
    const { pipeline, badRows } = feed;
    const records = await readCommitted(servers.direct, scene.topicsOf(pipeline).events.name);
    const junk = records.filter(({ bytes }) => bytes[0] !== 0);
    const events = await decodeAll(
      servers.registryUrl,
      records.filter(({ bytes }) => bytes[0] === 0),
    );
    const accepted = expected.acceptedBy(pipeline);
    expect(events.filter(({ kind }) => kind !== 'MARK').length, `${pipeline} events`).toBe(accepted);
    expect(junk.map(({ bytes }) => String(bytes)).sort()).toEqual(pipeline === 'flights' ? scene.junk.toSorted() : []);
    expect(status.pipelines.find((one) => one.pipeline === pipeline)).toMatchObject({
      accepted,
      late: 0,
      rejected: badRows.length + junk.length,
    });
    origins.push(...badRows, ...junk.map(({ place }) => place));
    counts.accepted += accepted;
  }
  expect(rejected.map(({ origin }) => origin).sort(), 'rejected records').toEqual(origins.sort());
  return counts;
}

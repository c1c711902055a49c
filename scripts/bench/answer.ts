/** What a run must have written in order to count. */

import { createHash } from 'node:crypto';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { readPartition } from '../../libs/kafka/partition-reader.ts';
import { partitionCounts } from '../../libs/kafka/topic-admin.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { pause } from '../../libs/service/patience.ts';
import { ERRNO, SqlError } from '../../libs/sinks/mysql/database.ts';
import type { MeasuredProcess } from './measured-process.ts';
import type { Sandbox } from './sandbox.ts';

export interface Answer {
  readonly days: number;
  readonly anomalies: number;
  readonly digest: string;
  /** The key of a row of the last day, which no engine can write until it is all but done. */
  readonly lastRow: { readonly state: string; readonly day: string };
}

const POLL_MS = 50;
const GIVE_UP_MS = 30 * 60_000;

const DAILY =
  'SELECT state, day, departures, departure_delay_min, arrivals, arrival_delay_min, cancellations FROM flight_state_daily';
const ANOMALIES =
  'SELECT rule, airport, CAST(window_start AS DATETIME), CAST(window_end AS DATETIME), airport_name, city, state, arriving, heading FROM flight_anomalies';

export async function readAnswer({ database }: Sandbox): Promise<Answer> {
  const lines = async (sql: string): Promise<string[]> =>
    (await database.query(sql)).map((row) => JSON.stringify(Object.values(row))).sort();
  const [days, anomalies] = [await lines(DAILY), await lines(ANOMALIES)];
  const [last] = await database.query(
    'SELECT state, CAST(day AS CHAR) AS day FROM flight_state_daily ORDER BY day DESC, state LIMIT 1',
  );
  return {
    lastRow: { state: String(last?.state), day: String(last?.day) },
    days: days.length,
    anomalies: anomalies.length,
    digest: createHash('sha256')
      .update([...days, ...anomalies].join())
      .digest('hex'),
  };
}

/** Returns the time at which the last row was seen. */
export async function untilWritten(
  { database }: Sandbox,
  expected: Answer,
  engine: readonly MeasuredProcess[],
): Promise<number> {
  const has = (source: string, rows: number): Promise<boolean> =>
    database.query(`SELECT COUNT(*) AS n FROM ${source}`).then(
      ([count]) => Number(count?.n) >= rows,
      // A peer makes its tables while it is already reading.
      (error: unknown) =>
        error instanceof SqlError && error.errno === ERRNO.NO_SUCH_TABLE ? false : Promise.reject(error),
    );
  const { state, day } = expected.lastRow;
  for (const deadline = Date.now() + GIVE_UP_MS; Date.now() < deadline; await pause(POLL_MS)) {
    for (const child of engine) child.checkRunning();
    // One look-up by key until the end is near: counting a whole table would take CPU from the engine, the more as it grows.
    if (
      (await has(`flight_state_daily WHERE state = '${state}' AND day = '${day}'`, 1)) &&
      (await has('flight_state_daily', expected.days)) &&
      (await has('flight_anomalies', expected.anomalies))
    )
      return Date.now();
  }
  throw new OperationError(`${engine[0]?.name} did not finish.`);
}

export async function checkAnswer(
  sandbox: Sandbox,
  expected: Answer,
  anomalyTopic: string,
  engine: string,
): Promise<void> {
  if ((await readAnswer(sandbox)).digest !== expected.digest)
    throw new OperationError(`The tables of ${engine} differ from the others'.`);
  let records = 0;
  await sandbox.onKafka(async ({ cluster }) => {
    const partitions = (await partitionCounts(cluster, [anomalyTopic])).get(anomalyTopic) ?? 0;
    for (const source of partitionsOf({ name: anomalyTopic, partitions })) {
      await readPartition(cluster, source, 'end', (cursor) => {
        while (cursor.next()) records++;
      });
    }
  });
  if (records !== expected.anomalies)
    throw new OperationError(`${engine} put ${records} anomalies on its topic, not ${expected.anomalies}.`);
}

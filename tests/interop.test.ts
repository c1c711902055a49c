import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { waitForResults } from '../libs/deployment/wait-for-results.ts';
import { AT, ATTRIBUTE } from '../libs/kafka/protocol/batch-layout.ts';
import { splitBatches } from '../libs/kafka/protocol/batch-reader.ts';
import { fetchPartition } from '../libs/kafka/protocol/fetch.ts';
import { stockClient } from '../libs/kafka/testing/stock-kafkajs.ts';
import { flightEventShape } from '../libs/pipelines/flights/event.ts';
import { askPython, installPythonClient } from './interop/python-client.ts';
import { TestStack } from './testing/test-stack.ts';

const isInCi = Boolean(process.env.CI);
if (!isInCi) console.warn("Skipped the tests with Python's confluent-kafka; CI=true installs it and runs them.");

const TOPIC = 'flight-events';
const CODECS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'];
const HOUR_MS = 3_600_000;
const FIRST_MS = Date.UTC(2015, 0, 10, 15);
const { schema } = flightEventShape;

/** Synthetic departures from JFK, all on one day and due in Atlanta together. */
function departures(day, count, extra = {}) {
  const time = FIRST_MS + day * 24 * HOUR_MS;
  const times = { time, scheduledDeparture: time, scheduledArrival: time + 2 * HOUR_MS };
  const route = { origin: 'JFK', destination: 'ATL' };
  return Array.from({ length: count }, (_, at) => ({
    kind: 'DEPARTURE',
    flight: `ZZ${at}`,
    ...route,
    ...times,
    ...extra,
  }));
}

describe.skipIf(!isInCi)("Python's confluent-kafka", () => {
  let stack: TestStack;
  let day = 0;
  const python = (request) => askPython(stack.serverEnv(), request);

  beforeAll(async () => {
    stack = new TestStack();
    await installPythonClient();
    await stack.ok('up', '--partitions', '1');
  });
  afterAll(() => stack.remove());

  /** Each group gets a day of its own. Returns the schemas' ids, and the departures that MySQL has for those days. */
  async function send(groups) {
    const firstDay = day;
    const full = groups.map(({ count, extra, ...group }) => ({
      schema,
      compression: 'none',
      ...group,
      events: departures(day++, count, extra),
    }));
    const ids = await python({ action: 'write', topic: TOPIC, groups: full });
    await stack.onKafka(waitForResults);
    const rows = await stack.rows('flight_state_daily');
    return { ids, counts: rows.slice(firstDay).map((row) => row.departures) };
  }

  function storedBatches() {
    return stack.onKafka(async ({ cluster }) =>
      splitBatches((await cluster.callAny((broker) => fetchPartition(broker, TOPIC, 0, 0, 0))).records),
    );
  }

  it('registers the schema, and writes events in every compression', async () => {
    const { counts } = await send(CODECS.map((compression, index) => ({ compression, count: 100 + index })));
    expect(counts).toEqual([100, 101, 102, 103, 104]);
    const used = (await storedBatches()).map((batch) => CODECS[batch.readInt16BE(AT.attributes) & ATTRIBUTE.codec]);
    expect([...new Set(used)]).toEqual(CODECS);
  });

  it('writes with a schema that has an optional field more, or only the required ones', async () => {
    const gate = { name: 'gate', type: ['null', 'string'], default: null };
    const required = schema.fields.filter((field) => !('default' in field));
    const { ids, counts } = await send([
      { count: 1 },
      { count: 2, schema: { ...schema, fields: [gate, ...schema.fields] }, extra: { gate: 'B7' } },
      { count: 3, schema: { ...schema, fields: required } },
    ]);
    expect(new Set(ids).size).toBe(3);
    expect(counts).toEqual([1, 2, 3]);
  });

  it("is read after the broker has compressed its events again, with Java's encoders", async () => {
    const admin = stockClient(stack.serverEnv().KAFKA_BROKERS).admin();
    await admin.connect();
    try {
      for (const codec of ['snappy', 'lz4', 'zstd']) {
        const configEntries = [{ name: 'compression.type', value: codec }];
        await admin.alterConfigs({ resources: [{ type: 2, name: TOPIC, configEntries }] });
        // More than one block of 32 KiB.
        expect((await send([{ count: 1500 }])).counts).toEqual([1500]);
        const last = (await storedBatches()).at(-1);
        expect(CODECS[last.readInt16BE(AT.attributes) & ATTRIBUTE.codec]).toBe(codec);
        expect(last.includes('SNAPPY')).toBe(codec === 'snappy');
      }
    } finally {
      await admin.disconnect();
    }
  });

  it('reads the anomalies that the command prints, each once, through the registry', async () => {
    const records = await python({ action: 'read', topic: 'flight-anomalies' });
    const printed = await stack.json('anomalies');
    expect(printed[0]).toMatchObject({ airport: 'ATL', arriving: 100, feed: 'live' });
    expect(records).toHaveLength(printed.length);
    for (const { topic, ...value } of printed) {
      expect(records).toContainEqual({
        key: [value.rule, value.airport, Date.parse(value.window_start), 'live'],
        value,
      });
    }
    expect(await stack.json('rejected')).toEqual([]);
  });
});

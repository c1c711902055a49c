import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { departure, departureLine } from '../../libs/topology/testing/events.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
const SLOWLY = { timeout: 90_000, interval: 500 };
let kafka: Kafka;

beforeAll(async () => {
  // With an idle timeout this long, only an end can close a window, and nothing can turn late on a slow machine.
  await stack.ok('up', '--mode', 'C', '--partitions', '2', '--flight-planes', '8', '--idle-timeout', '1h');
  kafka = new Kafka({ brokers: [stack.serverEnv().KAFKA_BROKERS], logLevel: logLevel.NOTHING });
});
afterAll(() => stack.remove());

/** Deals the values out to the partitions in turn, and writes one partition after the other. */
async function write(partitions, values) {
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  for (const [turn, partition] of partitions.entries()) {
    const messages = values.flatMap((value, index) => (index % partitions.length === turn ? { partition, value } : []));
    await producer.send({ topic: 'flight-events', messages });
  }
  await producer.disconnect();
}

const lines = (day, count) => Array.from({ length: count }, () => departureLine(`${day} 23:00`));
const days = async (month) =>
  (await stack.rows('flight_state_daily'))
    .filter(({ day }) => day.startsWith(month))
    .map(({ day, state, departures, is_final }) => `${day} ${state} ${departures} ${is_final}`);

test('`end-feed live` closes every window, and an older day is then on time', async () => {
  await write([0, 1], [...lines('2016-01-15', 10), 'junk', JSON.stringify(departure('2016-01-15 23:01'))]);
  const { stderr } = await stack.run('end-feed', 'live', '--wait');
  expect(stderr).toMatch(/11 live events taken.*1 record rejected/s);
  expect(await days('2016')).toEqual(['2016-01-15 NY 11 true']);

  await write([0], lines('2015-01-15', 9));
  await stack.ok('end-feed', 'live', '--pipeline', 'flights', '--wait');
  const surges = await stack.rows('flight_anomalies', '--where', 'rule=surge');
  expect(surges.filter(({ window_start }) => window_start < '2016')).toMatchObject([{ feed: 'live', arriving: 9 }]);
});

test('partitions that are added under an open live feed count at once, with the reference data in force', async () => {
  await stack.ok(
    'produce',
    '--airports',
    stack.write('airports.csv', 'IATA,State,TimezoneName\nJFK,NJ,America/New_York\n'),
  );
  await write([0, 1], lines('2015-02-14', 12));
  const admin = kafka.admin();
  await admin.connect();
  await admin.createPartitions({ topicPartitions: [{ topic: 'flight-events', count: 4 }] });
  await expect.poll(async () => (await admin.fetchTopicOffsets('flight-events')).length, SLOWLY).toBe(4);
  await admin.disconnect();
  await write(
    [0, 1, 2, 3],
    ['15', '16', '17'].flatMap((day) => lines(`2015-02-${day}`, 24)),
  );
  await stack.ok('end-feed', 'live', '--wait');

  expect(await days('2015-02')).toEqual(
    ['14 NJ 12', '15 NJ 24', '16 NJ 24', '17 NJ 24'].map((row) => `2015-02-${row} true`),
  );
  const surges = await stack.rows('flight_anomalies', '--where', 'rule=surge');
  expect(surges.slice(1, -1).map(({ arriving }) => arriving)).toEqual([12, 24, 24, 24]);
  expect((await stack.status()).pipelines[0].late).toBe(0);
});

test('with --close-after it ends by itself', async () => {
  await stack.ok('up', '--close-after', '2s');
  await write([3], lines('2015-03-15', 3));
  await expect.poll(() => days('2015-03'), SLOWLY).toEqual(['2015-03-15 NJ 3 true']);
});

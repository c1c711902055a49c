import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterAll, expect, test } from 'vitest';
import { TRIP_HEADER } from '../../libs/input/testing/read.ts';
import { TestStack } from '../testing/test-stack.ts';

const stack = new TestStack();
afterAll(() => stack.remove());

test('zones sent as plain lines without a key hold for the live feed and for files', async () => {
  await stack.ok('up', '--partitions', '1');
  const kafka = new Kafka({ brokers: [stack.serverEnv().KAFKA_BROKERS], logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  const send = (topic, ...lines) => producer.send({ topic, messages: lines.map((value) => ({ value })) });
  await producer.connect();
  try {
    await send('taxi-reference', '"LocationID","Borough","Zone","service_zone"', 'junk', '900,"Yonkers","Pier","N/A"');
    const boroughs = async () => {
      await send('taxi-events', '1,0,2019-01-15T10:00:00.000Z,900,1,0,0,0,1');
      return (await stack.json('show', 'taxi_borough_daily')).map(({ borough, day }) => `${borough} ${day}`);
    };
    await expect.poll(boroughs, { timeout: 90_000, interval: 500 }).toContain('Yonkers 2019-01-15');

    const path = stack.write('trips.csv', `${TRIP_HEADER}\n2019-02-01 10:00:00,2019-02-01 10:10:00,1,900,4\n`);
    expect((await stack.ok('produce', path, '--wait')).stderr).not.toContain('unreadable');
    expect(await boroughs()).toEqual(expect.arrayContaining(['Yonkers 2019-02-01', 'Manhattan 2019-02-01']));
  } finally {
    await producer.disconnect();
  }
});

import avsc from 'avsc';
import { expect, test } from 'vitest';
import { flightEventShape } from '../../../libs/pipelines/flights/event.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { PEERS, peerCommand } from './peers.ts';
import { PEER_SCHEMAS } from './schemas.ts';

const mysql = { host: '127.0.0.1', port: 3306, user: 'peer', password: 'p&ss word', database: 'peer' };
const options = {
  brokers: '127.0.0.1:9092',
  registryUrl: 'http://127.0.0.1:8081',
  inputTopic: 'events',
  anomalyTopic: 'anomalies',
  runId: 'run-1',
  mysql: { ...mysql, allowPublicKeyRetrieval: false },
  airportsCsv: 'airports.csv',
  workDir: 'work',
};

test("the peers' event has the encoding of Taxiway's, without logical types", () => {
  const text = PEER_SCHEMAS['flight-event.avsc'];
  expect(text).not.toContain('logicalType');
  expect(avsc.Type.forSchema(JSON.parse(text)).schema()).toEqual(avsc.Type.forSchema(flightEventShape.schema).schema());
});

test.each(PEERS)('%s gets the password in its environment only', (engine) => {
  const { args, env } = peerCommand(engine, options);
  expect(args.join(' ')).not.toContain(mysql.password);
  expect(Object.keys(env).filter((name) => env[name].includes(mysql.password))).toEqual(['PEER_MYSQL_PASSWORD']);
});

test('a MySQL server that wants TLS is refused, not reached in the clear', () => {
  const withTls = { ...options, mysql: { ...options.mysql, tls: { verify: true } } };
  expect(() => peerCommand('flink', withTls)).toThrow(UsageError);
});

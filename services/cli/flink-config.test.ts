import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../../infra/local-stack/testing/scratch.ts';
import { readFlinkConfig } from './flink-config.ts';
import { pathsOf, requestOf } from './input-request.ts';
import { terminal } from './output/terminal.ts';

function read(content) {
  const path = join(scratchFolder(), 'flink.properties');
  writeFileSync(path, content);
  return readFlinkConfig(path);
}

test('understands the keys of a flights job, and names the rest without their values', () => {
  const warn = vi.spyOn(terminal, 'warn').mockImplementation(() => {});
  const config = read(`# flights
delay = c
update.mode: C
D=45
N 20
watermark.delay_ms=300000
airports.uri=file:///data/my%20airports.csv
bootstrap.servers=a:9092,\\
  b:9092
mysql.url=jdbc:mysql://db:3306/flights?useSSL=false&allowPublicKeyRetrieval=true
mysql.username=flyer
mysql.password=s3cret#1
checkpoint.dir=/secret
`);
  expect(config).toEqual({
    env: {
      TAXIWAY_MODE: 'C',
      TAXIWAY_FLIGHT_WINDOW: '45',
      TAXIWAY_FLIGHT_PLANES: '20',
      TAXIWAY_FLIGHT_DISORDER: '300000ms',
      TAXIWAY_TAXI_DISORDER: '300000ms',
      KAFKA_BROKERS: 'a:9092,b:9092',
      MYSQL_URL: 'mysql://db:3306/flights',
      MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true',
      MYSQL_USER: 'flyer',
      MYSQL_PASSWORD: 's3cret#1',
    },
    options: { airports: ['/data/my airports.csv'] },
  });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/: ignoring checkpoint\.dir$/)]]);
});

test('understands the keys of a taxi job, also in UTF-16 with CRLF', () => {
  const lines = [
    'DELAY_VERSION=A',
    'FLINK_ANOMALY_TIME=2',
    'FLINK_ANOMALY_PEOPLE=500',
    'zoneFile.path=zones.csv',
    'BOOTSTRAP_SERVERS=k:9092',
    'TAXI_INPUT_TOPIC=in',
    'LOC_INPUT_TOPIC=loc',
    'ANOMALY_OUTPUT_TOPIC=out',
    'KAFKA_GROUP_ID=cabs',
    'taxiEvents.maxElements=1000',
  ];
  expect(read(Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'))).toEqual({
    env: {
      TAXIWAY_MODE: 'A',
      TAXIWAY_TAXI_WINDOW: '2',
      TAXIWAY_TAXI_PEOPLE: '500',
      KAFKA_BROKERS: 'k:9092',
      TAXIWAY_TOPICS: 'taxi-events=in,taxi-reference=loc,taxi-anomalies=out',
      TAXIWAY_GROUP: 'cabs',
    },
    options: { zones: ['zones.csv'], limit: 1000 },
  });
});

test.each([
  ['D=soon', /flink.properties: D must be a whole number/],
  ['delay=A\nupdate.mode=C', /update.mode contradicts/],
  ['mysql.url=jdbc:postgresql://u:pw@db/x', /mysql.url must look like jdbc:mysql:\/\/host:3306\/database\.$/],
  ['airports.uri=gs://bucket/airports.csv', /must be a local file/],
])('refuses %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("takes a job's input and its pace, unless paths are typed", () => {
  const { options } = read(
    'taxiData.directoryPath=/data/trips\nfileInput.dir=file:/more\ntaxiEvents.elementDelayMillis=20',
  );
  expect(requestOf(pathsOf([], options), options)).toMatchObject({ paths: ['/data/trips', '/more'], eventGapMs: 20 });
  expect(pathsOf(['typed'], options)).toEqual(['typed']);
  expect(read('taxiEvents.elementDelayMillis=0').options).toEqual({});
});

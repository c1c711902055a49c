import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cliJson, cliOk, runCli } from '../testing/cli.ts';
import { departureLines } from '../testing/flight-lines.ts';
import { SecureServers } from '../testing/secure-servers.ts';

const servers = new SecureServers();
const LOGINS = {
  enrichment: 'plain',
  aggregation: 'scram-sha-256',
  'anomaly-detection': 'scram-sha-512',
  'mysql-sink': 'certificate',
};

beforeAll(() => servers.start());
afterAll(() => servers.remove());

it('carries a feed through services that each log in another way, and prints no secret', async () => {
  const services = Object.entries(LOGINS).map(([name, login]) => servers.startService(name, servers.env(login)));
  const env = servers.env('scram-sha-512');
  const file = servers.write('flights.csv', departureLines(40).join('\n'));
  const failures = services.map(({ done }) => done.then(({ stderr }) => Promise.reject(new Error(stderr))));
  const airports = servers.write('airports.csv', 'IATA,City\nATL,Atlanta');
  const produced = await Promise.race([cliOk(['produce', file, '--airports', airports, '--wait'], env), ...failures]);

  expect(await cliJson(['show', 'flight_state_daily'], env)).toMatchObject([{ state: 'NY', departures: 40 }]);
  expect((await cliJson(['anomalies'], env))[0]).toMatchObject({ airport: 'ATL', arriving: 40 });
  const status = await cliOk(['status', '--format', 'json'], env);
  const urls = services.map(({ output }) => /"url":"([^"]+)"/.exec(output.stderr)[1]);
  const metrics = await Promise.all(urls.map(async (url) => (await fetch(`${url}/metrics`)).text()));
  for (const { child } of services) child.kill('SIGTERM');
  const ended = await Promise.all(services.map(({ done }) => done));
  expect(ended.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  const printed = [produced, status, ...ended].flatMap(({ stdout, stderr }) => [stdout, stderr]);
  expect(servers.secretsIn([...printed, ...metrics].join())).toEqual([]);
});

describe('a service ends at once, and says why, given', () => {
  const wrong = (name) => () => ({ [name]: servers.write('wrong', 'wrong-s3cr3t') });
  const stranger = (name) => () => ({ [name]: servers.certificates.stranger.cert });
  const kafkaByName = () => ({ KAFKA_BROKERS: `localhost:${servers.ports.sasl}` });
  const mysqlByName = () => ({ MYSQL_URL_FILE: '', MYSQL_URL: servers.mysqlUrl.replace('127.0.0.1', 'localhost') });
  const noCertificate = () => ({ KAFKA_TLS_CERT_FILE: '', KAFKA_TLS_KEY_FILE: '' });
  const [KAFKA, REGISTRY, MYSQL] = ['Kafka at', 'The schema registry at', 'MySQL at'];

  it.each([
    ['a wrong PLAIN password', 'plain', wrong('KAFKA_SASL_PASSWORD_FILE'), KAFKA, 'Invalid username or password'],
    ['a wrong SCRAM-256 password', 'scram-sha-256', wrong('KAFKA_SASL_PASSWORD_FILE'), KAFKA, 'invalid credentials'],
    ['a wrong SCRAM-512 password', 'scram-sha-512', wrong('KAFKA_SASL_PASSWORD_FILE'), KAFKA, 'invalid credentials'],
    ['no right to its group', 'plain', () => ({ TAXIWAY_GROUP: 'other' }), KAFKA, 'GROUP_AUTHORIZATION_FAILED'],
    ['an untrusted broker', 'plain', stranger('KAFKA_TLS_CA_FILE'), KAFKA, 'certificate'],
    ['a broker certified under another name', 'plain', kafkaByName, KAFKA, 'does not match'],
    ['no certificate of its own', 'certificate', noCertificate, KAFKA, 'certificate'],
    ['a wrong registry password', 'plain', wrong('SCHEMA_REGISTRY_PASSWORD_FILE'), REGISTRY, 'Unauthorized'],
    ['an untrusted registry', 'plain', stranger('SCHEMA_REGISTRY_TLS_CA_FILE'), REGISTRY, 'certificate'],
    ['a wrong MySQL password', 'plain', wrong('MYSQL_PASSWORD_FILE'), MYSQL, 'Access denied'],
    ['an untrusted MySQL', 'plain', stranger('MYSQL_TLS_CA_FILE'), MYSQL, 'certificate'],
    ['a MySQL certified under another name', 'plain', mysqlByName, MYSQL, 'does not match'],
    ['no TLS for a MySQL that demands it', 'plain', () => ({ MYSQL_TLS: 'off' }), MYSQL, 'Access denied|insecure'],
  ])('%s', { timeout: 30_000 }, async (_name, login, changes, server, cause) => {
    const name = server === MYSQL ? 'mysql-sink' : 'aggregation';
    const { code, stderr } = await servers.startService(name, { ...servers.env(login), ...changes() }).done;
    expect(stderr.trimEnd().split('\n').at(-1)).toMatch(new RegExp(`^taxiway: ${server} .*(${cause})`));
    expect([code, servers.secretsIn(stderr)]).toEqual([1, []]);
  });
});

it.each([
  ['TLS', { KAFKA_TLS_CA_FILE: '' }],
  ['a login', { KAFKA_SASL_MECHANISM: '', KAFKA_SASL_USERNAME: '' }],
])('names the settings to check when a broker hangs up for want of %s', async (_name, changes) => {
  const { child, output } = servers.startService('aggregation', { ...servers.env('plain'), ...changes });
  await expect.poll(() => output.stderr, { timeout: 30_000 }).toContain('check KAFKA_TLS and KAFKA_SASL_MECHANISM');
  child.kill('SIGKILL');
});

it("encrypts without checking MySQL's certificate only when told to", async () => {
  const env = { ...servers.env('plain'), MYSQL_TLS_CA_FILE: '' };
  expect((await runCli(['show', 'word_counts'], { ...env, MYSQL_TLS: 'encrypt' })).code).toBe(0);
  expect((await runCli(['show', 'word_counts'], { ...env, MYSQL_TLS: 'verify' })).stderr).toContain('certificate');
});

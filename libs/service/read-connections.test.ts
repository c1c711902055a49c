import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UsageError } from './errors.ts';
import {
  readCassandraSettings,
  readKafkaSettings,
  readMysqlSettings,
  readRegistrySettings,
} from './read-connections.ts';

const PEM = '-----BEGIN CERTIFICATE-----\nhunter2\n-----END CERTIFICATE-----';
const BASE = { KAFKA_BROKERS: 'k:9092', SCHEMA_REGISTRY_URL: 'http://r:8081', MYSQL_URL: 'mysql://u@m/d' };

function read(changes) {
  const env = { ...BASE, ...changes };
  return { kafka: readKafkaSettings(env), registry: readRegistrySettings(env), mysql: readMysqlSettings(env) };
}

it('uses neither TLS nor a login unless told to', () => {
  expect(read({ KAFKA_BROKERS: 'a:1, b.example:2,[::1]:3' })).toEqual({
    kafka: { brokers: ['a:1', 'b.example:2', '[::1]:3'] },
    registry: { url: 'http://r:8081' },
    mysql: { host: 'm', port: 3306, user: 'u', password: '', database: 'd', allowPublicKeyRetrieval: false },
  });
});

it('turns TLS on, with verification, when given an authority', () => {
  const { kafka, mysql } = read({ KAFKA_TLS_CA: PEM, MYSQL_TLS_CA: PEM });
  expect([kafka.tls, mysql.tls]).toEqual([{ ca: PEM }, { ca: PEM, verify: true }]);
  const system = read({ KAFKA_TLS: 'TRUE', MYSQL_TLS: 'encrypt' });
  expect([system.kafka.tls, system.mysql.tls]).toEqual([{}, { verify: false }]);
});

it('takes any percent-encoded login out of a URL, and prefers the variables', () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const property = fc.property(text, text, (username, password) => {
    const login = `${encodeURIComponent(username)}:${encodeURIComponent(password)}`;
    const env = { MYSQL_URL: `mysql://${login}@[::1]:7/d`, SCHEMA_REGISTRY_URL: `https://${login}@r/path/` };
    expect(read(env).mysql).toMatchObject({ host: '::1', port: 7, user: username, password });
    expect(read(env).registry).toEqual({ url: 'https://r/path', auth: { username, password } });
    expect(read({ ...env, MYSQL_PASSWORD: 'other' }).mysql.password).toBe('other');
  });
  fc.assert(property, { seed: 1 });
});

it('lets no part of a badly encoded password into a message or an address', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'/?#@:%[] \\1'), maxLength: 3 });
  const forms = { MYSQL_URL: 'mysql://u:$@m/d', SCHEMA_REGISTRY_URL: 'http://u:$@r', KAFKA_BROKERS: 'u:$@k:1' };
  const property = fc.property(fc.constantFrom(...Object.keys(forms)), noise, noise, (name, before, after) => {
    let shown: string;
    try {
      const { kafka, registry, mysql } = read({ [name]: forms[name].replace('$', `${before}hunter2${after}`) });
      shown = [kafka.brokers, registry.url, mysql.host, mysql.user, mysql.database].join();
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
      shown = error.message;
    }
    expect(shown).not.toContain('hunter2');
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it.each([
  [{ KAFKA_BROKERS: '' }, 'KAFKA_BROKERS is not set'],
  [{ KAFKA_BROKERS: 'a:1,b:70000' }, 'entry 2 is not'],
  [{ KAFKA_TLS: 'yes' }, 'KAFKA_TLS must be one of true, false'],
  [{ KAFKA_SASL_MECHANISM: 'gssapi' }, 'one of plain, scram-sha-256, scram-sha-512'],
  [{ KAFKA_SASL_MECHANISM: 'PLAIN', KAFKA_SASL_USERNAME: 'u' }, 'KAFKA_SASL_PASSWORD is not set'],
  [{ KAFKA_SASL_USERNAME: 'u', KAFKA_SASL_PASSWORD: 'hunter2' }, 'KAFKA_SASL_MECHANISM is not'],
  [{ KAFKA_TLS_CA: 'ca.pem' }, 'KAFKA_TLS_CA_FILE the path'],
  [{ KAFKA_TLS_KEY: PEM }, 'Set both KAFKA_TLS_CERT and KAFKA_TLS_KEY'],
  [{ MYSQL_TLS_CERT: PEM, MYSQL_TLS_KEY: PEM }, 'must be the unencrypted key of MYSQL_TLS_CERT'],
  [{ SCHEMA_REGISTRY_TLS_CA: PEM }, 'must start with https'],
  [{ MYSQL_URL: 'mysql://u:hunter2@m/d?ssl=true' }, 'for TLS, set MYSQL_TLS'],
  [{ MYSQL_TLS: 'verify-ca' }, "needs the server's own authority"],
  [{ MYSQL_URL: 'mysql://u:hunter2@m' }, 'must end in the name of a database'],
  [{ MYSQL_URL: 'jdbc:mysql://u:hunter2@m/d' }, 'MYSQL_URL must look like'],
])('refuses %j', (env, message) => {
  expect(() => read(env)).toThrow(UsageError);
  expect(() => read(env)).toThrow(message);
  expect(() => read(env)).not.toThrow('hunter2');
});

it("reads Cassandra's hosts, keyspace, login and TLS", () => {
  expect(readCassandraSettings({ CASSANDRA_URL: 'cassandra://c' })).toEqual({
    hosts: [{ host: 'c', port: 9042 }],
    keyspace: 'taxiway',
  });
  const env = { CASSANDRA_URL: 'cassandra://u:a%40,b@c:1,[::1]/k', CASSANDRA_TLS: 'verify-ca', CASSANDRA_TLS_CA: PEM };
  expect(readCassandraSettings(env)).toEqual({
    hosts: [
      { host: 'c', port: 1 },
      { host: '::1', port: 9042 },
    ],
    keyspace: 'k',
    login: { username: 'u', password: 'a@,b' },
    tls: { ca: PEM, verify: true, takesAnyHost: true },
  });
});

it.each([
  ['c:9042', 'must look like'],
  ['cassandra://u:hunter2/x@c/k', 'must look like'],
  ['cassandra://u:hunter2@c,/k', 'must look like'],
  ['cassandra://u:hunter2@c/k?ssl=true', 'set CASSANDRA_TLS'],
  ['cassandra://u:hunter2@c/a-b', 'must end in a keyspace'],
  ['cassandra://:hunter2@c', 'no user'],
])('refuses the Cassandra URL %s', (CASSANDRA_URL, message) => {
  expect(() => readCassandraSettings({ CASSANDRA_URL })).toThrow(message);
  expect(() => readCassandraSettings({ CASSANDRA_URL })).not.toThrow('hunter2');
});

import { createSecureContext } from 'node:tls';
import type {
  CassandraSettings,
  DatabaseTls,
  KafkaSettings,
  MysqlSettings,
  RegistrySettings,
  TlsSettings,
} from './connections.ts';
import { choice, type Environment, parseValue, readVariable } from './environment.ts';
import { UsageError } from './errors.ts';

const BROKER = /^(?:[\w.-]+|\[[\da-f:.]+\]):(\d+)$/i;
const MAX_PORT = 65_535;

export function readKafkaSettings(env: Environment): KafkaSettings {
  const brokers = required(env, 'KAFKA_BROKERS').split(',').map(parseBroker);
  const tls = readTls(env, 'KAFKA_TLS');
  const mechanism = env.KAFKA_SASL_MECHANISM;
  if (!mechanism && readVariable(env, 'KAFKA_SASL_USERNAME')) {
    throw new UsageError('KAFKA_SASL_USERNAME is set, but KAFKA_SASL_MECHANISM is not.');
  }
  return {
    brokers,
    clientId: env.KAFKA_CLIENT_ID || undefined,
    tls: isOn(env, 'KAFKA_TLS') ? (tls ?? {}) : tls,
    sasl: mechanism
      ? {
          mechanism: parseValue(choice('plain', 'scram-sha-256', 'scram-sha-512'), mechanism, 'KAFKA_SASL_MECHANISM'),
          username: required(env, 'KAFKA_SASL_USERNAME'),
          password: required(env, 'KAFKA_SASL_PASSWORD'),
        }
      : undefined,
  };
}

export function readRegistrySettings(env: Environment): RegistrySettings {
  const url = readUrl(env, 'SCHEMA_REGISTRY_URL', ['http:', 'https:'], 'http://host:8081');
  const username = readVariable(env, 'SCHEMA_REGISTRY_USERNAME') ?? decodeURIComponent(url.username);
  const password = readVariable(env, 'SCHEMA_REGISTRY_PASSWORD') ?? decodeURIComponent(url.password);
  const tls = readTls(env, 'SCHEMA_REGISTRY_TLS');
  if (tls && url.protocol !== 'https:') {
    throw new UsageError('The schema registry has TLS settings, so SCHEMA_REGISTRY_URL must start with https.');
  }
  return {
    url: url.origin + url.pathname.replace(/\/$/, ''),
    auth: username ? { username, password } : undefined,
    tls,
  };
}

export function readMysqlSettings(env: Environment): MysqlSettings {
  const url = readUrl(env, 'MYSQL_URL', ['mysql:'], 'mysql://user:password@host:3306/database');
  const database = decodeURIComponent(url.pathname.slice(1));
  if (!database) throw new UsageError('MYSQL_URL must end in the name of a database.');
  // Ignoring `?ssl=true` would send in the clear what its writer believes to be encrypted.
  if (url.search) throw new UsageError('MYSQL_URL takes no options after "?"; for TLS, set MYSQL_TLS.');
  return {
    host: hostOf(url),
    port: Number(url.port || 3306),
    user: readVariable(env, 'MYSQL_USER') ?? decodeURIComponent(url.username),
    password: readVariable(env, 'MYSQL_PASSWORD') ?? decodeURIComponent(url.password),
    database,
    tls: readDatabaseTls(env, 'MYSQL_TLS'),
    allowPublicKeyRetrieval: isOn(env, 'MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL'),
  };
}

export function readCassandraSettings(env: Environment): CassandraSettings {
  const name = 'CASSANDRA_URL';
  const example = 'cassandra://user:password@host:9042/keyspace';
  // A URL has one host, so each of the list is read as a URL of its own.
  const [, start = '', hosts = '', rest = ''] =
    /^([^/]*\/\/(?:[^/]*@)?)([^/?#]*)(.*)$/s.exec(required(env, name)) ?? [];
  const urls = hosts.split(',').map((host) => parseUrl(start + host + rest, name, ['cassandra:'], example));
  const url = urls[0] as URL;
  if (url.search) throw new UsageError(`${name} takes no options after "?"; for TLS, set CASSANDRA_TLS.`);
  const keyspace = url.pathname.slice(1) || 'taxiway';
  if (!/^\w{1,48}$/.test(keyspace))
    throw new UsageError(`${name} must end in a keyspace of at most 48 letters, digits and underscores.`);
  const username = readVariable(env, 'CASSANDRA_USER') ?? decodeURIComponent(url.username);
  const password = readVariable(env, 'CASSANDRA_PASSWORD') ?? decodeURIComponent(url.password);
  if (password && !username) throw new UsageError('Cassandra has a password but no user; set CASSANDRA_USER.');
  return {
    hosts: urls.map((one) => ({ host: hostOf(one), port: Number(one.port || 9042) })),
    keyspace,
    login: username ? { username, password } : undefined,
    tls: readDatabaseTls(env, 'CASSANDRA_TLS'),
    dataCenter: env.CASSANDRA_DATACENTER || undefined,
  };
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function readDatabaseTls(env: Environment, name: string): DatabaseTls | undefined {
  const tls = readTls(env, name);
  const mode = parseValue(choice('off', 'encrypt', 'verify-ca', 'verify'), env[name] || (tls ? 'verify' : 'off'), name);
  if (mode === 'off') return undefined;
  if (mode !== 'verify-ca') return { ...tls, verify: mode === 'verify' };
  // Anyone can get a certificate for some host from a public authority.
  if (!tls?.ca)
    throw new UsageError(`${name}=verify-ca needs the server's own authority in ${name}_CA or ${name}_CA_FILE.`);
  return { ...tls, verify: true, takesAnyHost: true };
}

/** The message never repeats the entry, as some tools write a login into it. */
function parseBroker(entry: string, index: number): string {
  const broker = entry.trim();
  const port = Number(BROKER.exec(broker)?.[1]);
  if (port >= 1 && port <= MAX_PORT) return broker;
  throw new UsageError(`KAFKA_BROKERS must be a list of host:port, separated by commas; entry ${index + 1} is not.`);
}

function required(env: Environment, name: string): string {
  const value = readVariable(env, name);
  if (value === undefined) throw new UsageError(`${name} is not set.`);
  return value;
}

function isOn(env: Environment, name: string): boolean {
  return parseValue(choice('true', 'false'), env[name] || 'false', name) === 'true';
}

function readUrl(env: Environment, name: string, protocols: readonly string[], example: string): URL {
  return parseUrl(required(env, name), name, protocols, example);
}

/** The message never repeats the value, which may hold a password. */
function parseUrl(text: string, name: string, protocols: readonly string[], example: string): URL {
  try {
    const url = new URL(text);
    decodeURIComponent(url.href);
    // A bare `/`, `?` or `#` in a password would make part of it the port or the path, which messages show.
    const hasStrayLogin = (url.pathname + url.search + url.hash).includes('@');
    if (protocols.includes(url.protocol) && url.hostname && !hasStrayLogin) return url;
  } catch {
    // Falls through to the message, as the error of `URL` carries its input.
  }
  throw new UsageError(`${name} must look like ${example}, with special characters percent-encoded.`);
}

function readTls(env: Environment, prefix: string): TlsSettings | undefined {
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => readPem(env, `${prefix}_${part}`));
  if (!cert && !key) return ca ? { ca } : undefined;
  if (!cert || !key) throw new UsageError(`Set both ${prefix}_CERT and ${prefix}_KEY, or neither.`);
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`${prefix}_KEY must be the unencrypted key of ${prefix}_CERT (${code}).`);
  }
  return { ca, cert, key };
}

/** Node takes any text for a list of authorities, and then trusts nobody. */
function readPem(env: Environment, name: string): string | undefined {
  const text = readVariable(env, name);
  if (text === undefined || text.includes('-----BEGIN ')) return text;
  throw new UsageError(`${name} must be PEM text, or ${name}_FILE the path of a PEM file.`);
}

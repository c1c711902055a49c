import type { KafkaSettings, MysqlSettings, RegistrySettings, TlsSettings } from './connections.ts';
import { choice, type Environment, matching, parseValue, readVariable } from './environment.ts';
import { UsageError } from './errors.ts';

const BROKER = matching(/^[\w.-]+:\d{1,5}$/, 'a list of host:port, separated by commas');

export function readKafkaSettings(env: Environment): KafkaSettings {
  const brokers = required(env, 'KAFKA_BROKERS')
    .split(',')
    .map((broker) => parseValue(BROKER, broker, 'KAFKA_BROKERS'));
  const tls = readTls(env, 'KAFKA_TLS');
  const mechanism = env.KAFKA_SASL_MECHANISM;
  return {
    brokers,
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
  return {
    url: url.origin + url.pathname.replace(/\/$/, ''),
    auth: username ? { username, password } : undefined,
    tls: readTls(env, 'SCHEMA_REGISTRY_TLS'),
  };
}

export function readMysqlSettings(env: Environment): MysqlSettings {
  const url = readUrl(env, 'MYSQL_URL', ['mysql:'], 'mysql://user:password@host:3306/database');
  const database = decodeURIComponent(url.pathname.slice(1));
  if (!database) throw new UsageError('MYSQL_URL must end in the name of a database.');
  const tls = readTls(env, 'MYSQL_TLS');
  const tlsMode = parseValue(
    choice('off', 'encrypt', 'verify'),
    env.MYSQL_TLS || (tls ? 'verify' : 'off'),
    'MYSQL_TLS',
  );
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    user: readVariable(env, 'MYSQL_USER') ?? decodeURIComponent(url.username),
    password: readVariable(env, 'MYSQL_PASSWORD') ?? decodeURIComponent(url.password),
    database,
    tls: tlsMode === 'off' ? undefined : { ...tls, verify: tlsMode === 'verify' },
    allowPublicKeyRetrieval: isOn(env, 'MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL'),
  };
}

function required(env: Environment, name: string): string {
  const value = readVariable(env, name);
  if (value === undefined) throw new UsageError(`${name} is not set.`);
  return value;
}

function isOn(env: Environment, name: string): boolean {
  return parseValue(choice('true', 'false'), env[name] || 'false', name) === 'true';
}

/** The message never repeats the value, which may hold a password. */
function readUrl(env: Environment, name: string, protocols: readonly string[], example: string): URL {
  const text = required(env, name);
  try {
    const url = new URL(text);
    decodeURIComponent(url.href);
    if (protocols.includes(url.protocol) && url.hostname) return url;
  } catch {
    // Falls through to the message, as the error of `URL` carries its input.
  }
  throw new UsageError(`${name} must look like ${example}, with special characters percent-encoded.`);
}

function readTls(env: Environment, prefix: string): TlsSettings | undefined {
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => readVariable(env, `${prefix}_${part}`));
  return ca || cert || key ? { ca, cert, key } : undefined;
}

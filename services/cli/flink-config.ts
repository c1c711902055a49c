/** Reads the properties files of the Flink jobs that people come from. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'dot-properties';
import { parseValue, wholeNumber } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { SETTINGS, variableOf } from '../../libs/topology/settings.ts';
import { terminal } from './output/terminal.ts';

export interface FlinkConfig {
  readonly env: Record<string, string>;
  /** Defaults for the options of `produce` and `run`. */
  readonly options: {
    airports?: string[];
    zones?: string[];
    inputPaths?: string[];
    limit?: number;
    eventGapMs?: number;
  };
}

interface Property {
  readonly value: string;
  /** The file and the key, for messages. */
  readonly source: string;
  readonly folder: string;
}

type Apply = (config: FlinkConfig, property: Property) => void;

const MAX_CONFIG_BYTES = 1024 * 1024;
const MAX_EVENT_GAP_MS = 60_000;

function setVariable(config: FlinkConfig, variable: string, value: string, source: string): void {
  if ((config.env[variable] ?? value) !== value) throw new UsageError(`${source} contradicts another key of the file.`);
  config.env[variable] = value;
}

const variable =
  (name: string): Apply =>
  (config, { value, source }) =>
    setVariable(config, name, value, source);

const setting =
  (name: string, unit = ''): Apply =>
  (config, { value, source }) => {
    const { kind } = SETTINGS.find((one) => one.name === name) as (typeof SETTINGS)[number];
    parseValue(unit ? wholeNumber(0, 1e11) : kind, value, source);
    setVariable(config, variableOf({ name }), name === 'mode' ? value.toUpperCase() : value + unit, source);
  };

const topic =
  (defaultName: string): Apply =>
  ({ env }, { value }) => {
    env.TAXIWAY_TOPICS = [env.TAXIWAY_TOPICS, `${defaultName}=${value}`].filter(Boolean).join();
  };

/** A relative path is tried from the working directory, as Flink does, and then from the file's folder. */
const localPath =
  (option: 'airports' | 'zones' | 'inputPaths'): Apply =>
  ({ options }, { value, source, folder }) => {
    if (/^(?!file:)\w+:\/\//.test(value)) throw new UsageError(`${source} must be a local file; download it first.`);
    const path = /^file:\/(\/\/|[^/])/.test(value) ? fileURLToPath(value) : value.replace(/^file:(\/\/)?/, '');
    options[option] = [
      ...(options[option] ?? []),
      existsSync(path) || !existsSync(resolve(folder, path)) ? path : resolve(folder, path),
    ];
  };

const jdbcUrl: Apply = (config, { value, source }) => {
  const [, address, query] = /^(?:jdbc:)?(?:mysql|mariadb):\/\/([^?]+)(?:\?(.*))?$/.exec(value) ?? [];
  if (!address) throw new UsageError(`${source} must look like jdbc:mysql://host:3306/database.`);
  const parameters = new URLSearchParams(query);
  const sslMode = parameters.get('sslMode') ?? (parameters.get('useSSL') === 'true' ? 'REQUIRED' : '');
  const isVerified = sslMode.startsWith('VERIFY') || parameters.get('verifyServerCertificate') === 'true';
  const given = {
    MYSQL_URL: `mysql://${address}`,
    MYSQL_USER: parameters.get('user'),
    MYSQL_PASSWORD: parameters.get('password'),
    MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: parameters.get('allowPublicKeyRetrieval'),
    MYSQL_TLS: isVerified ? 'verify' : sslMode === 'REQUIRED' ? 'encrypt' : null,
  };
  for (const [name, text] of Object.entries(given)) if (text) setVariable(config, name, text, source);
};

const KEYS = new Map<string, Apply>(
  Object.entries({
    delay: setting('mode'),
    'update.mode': setting('mode'),
    DELAY_VERSION: setting('mode'),
    D: setting('flight-window'),
    N: setting('flight-planes'),
    FLINK_ANOMALY_TIME: setting('taxi-window'),
    FLINK_ANOMALY_PEOPLE: setting('taxi-people'),
    'watermark.delay_ms': (config, property) => {
      for (const name of ['flight-disorder', 'taxi-disorder']) setting(name, 'ms')(config, property);
    },
    'airports.uri': localPath('airports'),
    'airports.input': localPath('airports'),
    'zoneFile.path': localPath('zones'),
    'taxiData.directoryPath': localPath('inputPaths'),
    'fileInput.dir': localPath('inputPaths'),
    'taxiEvents.elementDelayMillis': ({ options }, { value, source }) => {
      if (!/^(-\d+|0)$/.test(value)) options.eventGapMs = parseValue(wholeNumber(1, MAX_EVENT_GAP_MS), value, source);
    },
    'bootstrap.servers': variable('KAFKA_BROKERS'),
    BOOTSTRAP_SERVERS: variable('KAFKA_BROKERS'),
    'mysql.url': jdbcUrl,
    'mysql.username': variable('MYSQL_USER'),
    'mysql.password': variable('MYSQL_PASSWORD'),
    TAXI_INPUT_TOPIC: topic('taxi-events'),
    LOC_INPUT_TOPIC: topic('taxi-reference'),
    ANOMALY_OUTPUT_TOPIC: topic('taxi-anomalies'),
    KAFKA_GROUP_ID: setting('group'),
    // Those jobs read a count below one as no limit.
    'taxiEvents.maxElements': ({ options }, { value, source }) => {
      if (!/^(-\d+|0)$/.test(value)) options.limit = parseValue(wholeNumber(1, Number.MAX_SAFE_INTEGER), value, source);
    },
  } satisfies Record<string, Apply>),
);

export function readFlinkConfig(path: string): FlinkConfig {
  const config: FlinkConfig = { env: {}, options: {} };
  const ignored: string[] = [];
  const properties = Object.entries(parse(readText(path)));
  for (const [key, text] of properties) {
    const apply = KEYS.get(key);
    // A password may end in a space or be in quotes; no other value means to.
    const value =
      key === 'mysql.password'
        ? String(text)
        : String(text)
            .trim()
            .replace(/^(["'])(.*)\1$/, '$2');
    if (!apply) ignored.push(key);
    else if (value !== '') apply(config, { value, source: `${path}: ${key}`, folder: dirname(path) });
  }
  if (ignored.length > 0) terminal.warn(`${path}: ignoring ${ignored.join(', ')}`);
  return config;
}

function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`--config: cannot read ${path} (${(error as NodeJS.ErrnoException).code}).`);
  }
  if (bytes.length > MAX_CONFIG_BYTES)
    throw new UsageError(`--config: ${path} is over 1 MiB, which no properties file is.`);
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  let text: string;
  try {
    text = new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Java's own encoding for these files.
    text = bytes.toString('latin1');
  }
  if (text.includes('\0'))
    throw new UsageError(`--config: ${path} is not UTF-8 text, and has no byte-order mark to say what it is.`);
  return text;
}

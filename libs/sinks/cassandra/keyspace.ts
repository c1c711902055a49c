import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import driver, { type Client, type types } from 'cassandra-driver';
import type { CassandraSettings } from '../../service/connections.ts';
import { OperationError, UnavailableError, UsageError } from '../../service/errors.ts';
import { quoted } from './definitions.ts';

export type CqlRow = types.Row;

export interface Statement {
  readonly query: string;
  readonly params: unknown[];
}

/** A table or the keyspace does not exist. */
export class MissingError extends UnavailableError {}

/** A node gave up on a read, most likely because it met more deleted rows than it allows. */
export class ReadFailure extends OperationError {}

const PAGE_ROWS = 5000;
const REQUEST_TIMEOUT_MS = 30_000;
const RECONNECT_MS = 1000;

const { responseErrorCodes: CODES, consistencies } = driver.types;
const PERMANENT_CODES: readonly number[] = [CODES.unauthorized, CODES.syntaxError, CODES.invalid, CODES.configError];
const MISSING = /does not exist|doesn't exist|unconfigured table/i;
const REFUSED = /password are incorrect|requires authentication|provider not set|not permitted to log in|certificate/i;

/** One keyspace of a cluster. Its methods try once; a node that is away or overloaded is an `UnavailableError`. */
export class Keyspace {
  readonly settings: CassandraSettings;
  #client: Promise<Client> | undefined;

  constructor(settings: CassandraSettings) {
    this.settings = settings;
  }

  get address(): string {
    return this.settings.hosts.map(({ host, port }) => `${host}:${port}`).join();
  }

  qualified(table: string): string {
    return `${quoted(this.settings.keyspace)}.${quoted(table)}`;
  }

  async query(query: string, params: unknown[] = []): Promise<CqlRow[]> {
    const rows: CqlRow[] = [];
    for await (const page of this.pages(query, params)) rows.push(...page);
    return rows;
  }

  async *pages(query: string, params: unknown[]): AsyncIterable<CqlRow[]> {
    let pageState: string | undefined;
    do {
      const page = await this.#use((client) => client.execute(query, params, { prepare: true, pageState }));
      yield page.rows ?? [];
      pageState = page.pageState ?? undefined;
    } while (pageState);
  }

  /** Returns once the nodes agree on the new schema. */
  async define(statement: string): Promise<void> {
    await this.#use((client) => client.execute(statement));
  }

  /** All statements must be for one partition. */
  async write(statements: Statement[]): Promise<void> {
    await this.#use((client) => client.batch(statements, { prepare: true, logged: false }));
  }

  /** The data centre that is used, and how many nodes it has. */
  dataCenter(): Promise<{ readonly name: string; readonly nodes: number }> {
    return this.#use(async (client) => {
      const names = dataCentersOf(client);
      const name = this.settings.dataCenter ?? (names[0] as string);
      return { name, nodes: names.filter((other) => other === name).length };
    });
  }

  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.then((open) => open.shutdown()).catch(() => undefined);
  }

  async #use<T>(work: (client: Client) => Promise<T>, isFirstTry = true): Promise<T> {
    this.#client ??= connect(this.settings);
    const connecting = this.#client;
    let client: Client | undefined;
    try {
      client = await connecting;
      return await work(client);
    } catch (error) {
      // A new client looks the hosts up again, as they may come back at other addresses.
      const isCutOff = !client || error instanceof driver.errors.NoHostAvailableError;
      if (isCutOff && this.#client === connecting) await this.close();
      // The driver hides why a statement could not be prepared again, such as that its table is gone.
      if (isFirstTry && causeOf(error).code === CODES.unprepared) return this.#use(work, false);
      throw error instanceof UsageError ? error : this.#translate(error);
    }
  }

  #translate(error: unknown): Error {
    const { message, code = -1 } = causeOf(error);
    const text = `Cassandra at ${this.address}: ${message}`;
    if (code === CODES.invalid && MISSING.test(message))
      return new MissingError(`${text} (the service cassandra-sink makes the tables and fills them)`);
    if (code === CODES.readFailure) return new ReadFailure(text);
    const isPermanent = PERMANENT_CODES.includes(code) || REFUSED.test(message);
    return isPermanent ? new OperationError(text) : new UnavailableError(text);
  }
}

export async function withKeyspace<T>(
  settings: CassandraSettings,
  work: (keyspace: Keyspace) => Promise<T>,
): Promise<T> {
  const keyspace = new Keyspace(settings);
  try {
    return await work(keyspace);
  } finally {
    await keyspace.close();
  }
}

async function connect(settings: CassandraSettings): Promise<Client> {
  const { hosts, login, dataCenter } = settings;
  const { loadBalancing, reconnection, retry } = driver.policies;
  const nodes = dataCenter
    ? new loadBalancing.DCAwareRoundRobinPolicy(dataCenter)
    : new loadBalancing.RoundRobinPolicy();
  const client = new driver.Client({
    contactPoints: hosts.map(({ host, port }) => `${host.includes(':') ? `[${host}]` : host}:${port}`),
    protocolOptions: { port: hosts[0]?.port },
    credentials: login,
    sslOptions: tlsOptions(settings),
    policies: {
      loadBalancing: new loadBalancing.TokenAwarePolicy(nodes),
      reconnection: new reconnection.ConstantReconnectionPolicy(RECONNECT_MS),
      // After any failure the sink reads its position again, as a node that was killed may have lost writes.
      retry: new retry.FallthroughRetryPolicy(),
    },
    queryOptions: { consistency: consistencies.localQuorum, fetchSize: PAGE_ROWS },
    socketOptions: { readTimeout: REQUEST_TIMEOUT_MS },
  });
  try {
    await client.connect();
    const names = new Set(dataCentersOf(client));
    if (dataCenter ? names.has(dataCenter) : names.size === 1) return client;
    throw new UsageError(`Set CASSANDRA_DATACENTER to one of Cassandra's data centres: ${[...names].join(', ')}.`);
  } catch (error) {
    await client.shutdown();
    throw error instanceof driver.errors.ArgumentError
      ? new UsageError(`CASSANDRA_DATACENTER: ${error.message}`)
      : error;
  }
}

/** When no node could answer, what the first said. */
function causeOf(error: unknown): Error & { readonly code?: number } {
  return Object.values((error as { innerErrors?: Record<string, Error> }).innerErrors ?? {})[0] ?? (error as Error);
}

function dataCentersOf(client: Client): string[] {
  return client.hosts.values().map(({ datacenter }) => datacenter);
}

function tlsOptions({ tls, hosts }: CassandraSettings): ConnectionOptions | undefined {
  if (!tls) return undefined;
  const { ca, cert, key, verify, takesAnyHost } = tls;
  return {
    ca,
    cert,
    key,
    rejectUnauthorized: verify,
    // The driver reaches each node by its address, and a certificate may have one of the URL's names instead.
    checkServerIdentity(address, certificate) {
      const isNamed = takesAnyHost || hosts.some(({ host }) => !checkServerIdentity(host, certificate));
      return isNamed ? undefined : checkServerIdentity(address, certificate);
    },
  };
}

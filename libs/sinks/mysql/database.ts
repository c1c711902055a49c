import { connect, type Socket } from 'node:net';
import { createPool, type Pool, type PoolConnection, type PoolOptions } from 'mysql2/promise';
import type { MysqlSettings } from '../../service/connections.ts';
import { OperationError, UnavailableError } from '../../service/errors.ts';

export type SqlRow = Record<string, string | number | null>;
export type Query = (sql: string, values?: unknown[], timeoutMs?: number) => Promise<SqlRow[]>;

export const ERRNO = { UNKNOWN_DATABASE: 1049, NO_DATABASE: 1046, NO_SUCH_TABLE: 1146 } as const;

const QUERY_TIMEOUT_MS = 60_000;
const CONNECTIONS = 3;
const MAX_SILENCE_S = 10;
const SILENCE_LIMITS = ['wait_timeout', 'net_read_timeout', 'net_write_timeout'];

const MISSING: readonly number[] = Object.values(ERRNO);
const REFUSED_LOGINS = [1045, 1130, 1251, 1698, 1820, 1862, 3118, 3159, 4151];
const MISSING_RIGHTS = [1044, 1142, 1143, 1227];
const UNFIT_SQL = [1054, 1060, 1064, 1091, 1273, 1347];
const PERMANENT_ERRNOS = new Set([...REFUSED_LOGINS, ...MISSING_RIGHTS, ...UNFIT_SQL]);
const PERMANENT_CODES = /^(HANDSHAKE_|AUTH_SWITCH_PLUGIN_ERROR)/;
const KEEP_ALIVE_MS = 60_000;

export class SqlError extends UnavailableError {
  readonly errno: number | undefined;

  constructor(message: string, errno: number | undefined) {
    super(message);
    this.errno = errno;
  }
}

/** A few connections to MySQL or MariaDB. Its methods try once; deadlocks and restarts are an `UnavailableError`. */
export class Database {
  readonly settings: MysqlSettings;
  readonly #pool: Pool;
  readonly #prepared = new WeakSet<object>();

  constructor(settings: MysqlSettings) {
    this.settings = settings;
    this.#pool = createPool(poolOptions(settings));
  }

  query(sql: string, values?: unknown[]): Promise<SqlRow[]> {
    return this.session((query) => query(sql, values));
  }

  /** On one connection; each statement commits by itself. If `work` fails the connection is dropped, with its locks. */
  async session<T>(work: (query: Query) => Promise<T>): Promise<T> {
    const connection = await this.#pool.getConnection().catch((error: unknown) => this.#fail(error));
    const query: Query = (sql, values, timeoutMs) => this.#run(connection, sql, values, timeoutMs);
    try {
      if (!this.#prepared.has(connection.connection)) {
        // Values are escaped with backslashes, so the server's own mode must not switch those off.
        await query("SET sql_mode = 'STRICT_ALL_TABLES,ONLY_FULL_GROUP_BY,NO_ENGINE_SUBSTITUTION', autocommit = 1");
        // A transaction's reads must all be of one moment, whatever the server's default.
        await query('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        this.#prepared.add(connection.connection);
      }
      const result = await work(query);
      connection.release();
      return result;
    } catch (error) {
      connection.destroy();
      throw error;
    }
  }

  /** For work that takes locks. The server hangs up on a process that freezes in it, and would otherwise wait eight hours. */
  lockingSession<T>(work: (query: Query) => Promise<T>): Promise<T> {
    return this.session(async (query) => {
      await query(`SET ${SILENCE_LIMITS.map((name) => `${name} = ${MAX_SILENCE_S}`).join(', ')}`);
      const result = await work(query);
      await query(`SET ${SILENCE_LIMITS.map((name) => `${name} = DEFAULT`).join(', ')}`);
      return result;
    });
  }

  transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    return this.lockingSession((query) => inTransaction(query, () => work(query)));
  }

  async close(): Promise<void> {
    await this.#pool.end().catch(() => undefined);
  }

  async #run(
    connection: PoolConnection,
    sql: string,
    values: unknown[] | undefined,
    timeoutMs = QUERY_TIMEOUT_MS,
  ): Promise<SqlRow[]> {
    // The driver's own timer outlives a connection that is lost, and keeps the process from ending.
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${timeoutMs / 1000} s`)), timeoutMs);
    });
    try {
      const [rows] = await Promise.race([connection.query({ sql, values }), expiry]);
      return rows as SqlRow[];
    } catch (error) {
      return this.#fail(error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** The driver's error is not kept as the cause: it carries the whole statement. */
  #fail(error: unknown): never {
    const { message, errno, code = '' } = error as Error & { errno?: number; code?: string };
    const { host, port } = this.settings;
    // Known by its text, as the driver gives it one of two codes.
    if (message.includes('allowPublicKeyRetrieval')) {
      throw new OperationError(
        `MySQL at ${host}:${port} takes this login only over TLS: set MYSQL_TLS. ` +
          'On a network that you trust, MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL=true will do instead.',
      );
    }
    const text = `MySQL at ${host}:${port}: ${message || code}${MISSING.includes(errno ?? 0) ? ' (`taxiway refill` makes the tables and fills them)' : ''}`;
    const isPermanent =
      PERMANENT_ERRNOS.has(errno ?? 0) || (PERMANENT_CODES.test(code) && !/ECONNRESET|disconnected/.test(message));
    throw isPermanent ? new OperationError(text) : new SqlError(text, errno);
  }
}

/** If `work` fails, so must the session, which rolls it back. */
export async function inTransaction<T>(query: Query, work: () => Promise<T>): Promise<T> {
  await query('BEGIN');
  const result = await work();
  await query('COMMIT');
  return result;
}

export function isMissing(error: unknown): boolean {
  return error instanceof SqlError && MISSING.includes(error.errno ?? 0);
}

export async function withDatabase<T>(settings: MysqlSettings, work: (database: Database) => Promise<T>): Promise<T> {
  const database = new Database(settings);
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

/**
 * Given an IP address, the driver names no host to TLS, and Node then checks the certificate against `localhost`:
 * the right one fails and a wrong one passes. Node looks at the socket's `_host` first.
 */
function openSocket(host: string, port: number): Socket {
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  return Object.assign(socket, { _host: host });
}

export function poolOptions({
  host,
  port,
  user,
  password,
  database,
  tls,
  allowPublicKeyRetrieval,
}: MysqlSettings): PoolOptions {
  return {
    host,
    port,
    stream: () => openSocket(host, port),
    user,
    password,
    database: database || undefined,
    ssl: tls && {
      ca: tls.ca,
      cert: tls.cert,
      key: tls.key,
      rejectUnauthorized: tls.verify,
      verifyIdentity: tls.verify && !tls.takesAnyHost,
    },
    allowPublicKeyRetrieval,
    connectionLimit: CONNECTIONS,
    charset: 'utf8mb4',
    flags: ['-LOCAL_FILES'],
    // Or it takes a stack trace at every query, which no error of ours shows.
    trace: false,
    // The defaults would shift dates into the local zone, and give sums as text.
    timezone: 'Z',
    dateStrings: true,
    supportBigNumbers: true,
    decimalNumbers: true,
  };
}

import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { passwordIn, writePrivateFile } from './files.ts';
import { ManagedProcess } from './managed-process.ts';
import { LOOPBACK } from './ports.ts';
import { findPrograms, runProgram } from './programs.ts';

export interface MysqlServerOptions {
  /** Holds the data, the password and, unless `logFile` is given, the log. */
  readonly dir: string;
  readonly port: number;
  /** More options for the server, such as `--ssl-cert=...`. */
  readonly serverOptions?: readonly string[];
  readonly logFile?: string;
  readonly env?: Environment;
  readonly detached?: boolean;
}

interface SqlPrograms {
  readonly server: string;
  /** MariaDB's script that makes a data directory. MySQL's server does that itself. */
  readonly installer?: string;
}

const USER = 'taxiway';
const DATABASE = 'taxiway';

// An ordinary user's PATH often lacks these.
const SERVER_FOLDERS = ['/usr/sbin', '/usr/local/sbin', '/usr/libexec', '/usr/local/mysql/bin'];

const STORAGE_OPTIONS = [
  // A starting server deletes the temporary tables it finds, so it must not share the system's folder.
  '--tmpdir=../tmp',
  '--innodb-buffer-pool-size=128M',
  '--loose-innodb-log-file-size=32M',
];

const SERVER_OPTIONS = [
  `--bind-address=${LOOPBACK}`,
  // Relative to the data directory, because a socket's whole path may have only about 100 bytes.
  '--socket=mysql.sock',
  '--pid-file=server.pid',
  '--skip-name-resolve',
  '--skip-log-bin',
  '--performance-schema=OFF',
  '--loose-mysqlx=OFF',
  '--character-set-server=utf8mb4',
  '--max-allowed-packet=64M',
];

/**
 * The `mysqld` of MySQL that TAXIWAY_SQL_SERVER names, if any. Of those that are installed MariaDB comes first: on
 * Ubuntu, AppArmor confines MySQL to the system's data directory.
 */
export function findSqlPrograms(env: Environment): SqlPrograms | undefined {
  if (env.TAXIWAY_SQL_SERVER) return { server: resolve(env.TAXIWAY_SQL_SERVER) };
  const find = (name: string): string | undefined => findPrograms(name, env, SERVER_FOLDERS)[0];
  const [mariadbd, installer, mysqld] = [find('mariadbd'), find('mariadb-install-db'), find('mysqld')];
  if (!mariadbd) return mysqld ? { server: mysqld } : undefined;
  // The script calls my_print_defaults, which Debian ships with the client.
  return installer && find('my_print_defaults') ? { server: mariadbd, installer } : undefined;
}

/** A private MariaDB or MySQL server on loopback. Its user owns the databases `taxiway` and `taxiway_*`. */
export class MysqlServer {
  readonly #options: MysqlServerOptions;
  readonly #dir: string;
  readonly #process: ManagedProcess;

  constructor(options: MysqlServerOptions) {
    this.#options = options;
    this.#dir = resolve(options.dir);
    this.#process = mysqlProcess(this.#dir, options.logFile);
  }

  /** With the password. */
  get url(): string {
    return `mysql://${USER}:${passwordIn(this.#dir)}@${LOOPBACK}:${this.#options.port}/${DATABASE}`;
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  async start(): Promise<void> {
    if (this.pid === undefined) await this.#launch();
    await this.#process.waitUntil(() => this.#process.log().includes(': ready for connections'));
  }

  stop(signal?: NodeJS.Signals): Promise<void> {
    return this.#process.stop(signal);
  }

  async #launch(): Promise<void> {
    const { env = process.env, port, serverOptions = [], detached } = this.#options;
    const programs = findSqlPrograms(env);
    if (!programs) throw new OperationError('Found neither MariaDB (mariadbd) nor MySQL (mysqld).');
    const [data, accounts] = [join(this.#dir, 'data'), join(this.#dir, 'accounts.sql')];
    writePrivateFile(accounts, accountsSql(passwordIn(this.#dir)));
    mkdirSync(join(this.#dir, 'tmp'), { recursive: true, mode: 0o700 });
    if (!existsSync(data)) await this.#makeDataDirectory(data, programs, env);
    const own = [`--datadir=${data}`, `--port=${port}`, `--init-file=${accounts}`, ...rootOptions()];
    await this.#process.launch(
      [programs.server, '--no-defaults', ...STORAGE_OPTIONS, ...SERVER_OPTIONS, ...own, ...serverOptions],
      { env, cwd: data, detached },
    );
  }

  /** Under another name first, so that an interrupted start leaves nothing that passes for data. */
  async #makeDataDirectory(data: string, { server, installer }: SqlPrograms, env: Environment): Promise<void> {
    const draft = `${data}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    const common = ['--no-defaults', `--datadir=${draft}`, ...STORAGE_OPTIONS];
    // The script gets no --user, with which it would change the owner of the system's plug-in files.
    await runProgram(
      'make the data directory of the SQL server',
      installer
        ? [installer, ...common, '--force', '--skip-test-db', '--auth-root-authentication-method=socket']
        : [server, ...common, '--initialize-insecure', ...rootOptions()],
      { env, cwd: draft },
    );
    renameSync(draft, data);
  }
}

/** The process of the server in `dir`, for those who need not know its port. */
export function mysqlProcess(dir: string, logFile = join(dir, 'mysql.log')): ManagedProcess {
  return new ManagedProcess('MySQL', { pidFile: join(dir, 'mysql.pid'), logFile });
}

/** The server refuses to run as root unless told to. */
function rootOptions(): string[] {
  return process.getuid?.() === 0 ? ['--user=root'] : [];
}

/** Runs at every start, before the first connection, so a lost password file mends itself. */
function accountsSql(password: string): string {
  const account = `'${USER}'@'${LOOPBACK}'`;
  return `ALTER USER 'root'@'localhost' ACCOUNT LOCK;
CREATE DATABASE IF NOT EXISTS ${DATABASE};
CREATE USER IF NOT EXISTS ${account} IDENTIFIED BY '${password}';
ALTER USER ${account} IDENTIFIED BY '${password}';
GRANT ALL ON ${DATABASE}.* TO ${account};
GRANT ALL ON \`${DATABASE}\\_%\`.* TO ${account};
`;
}

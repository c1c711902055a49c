import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { findPrograms } from '../../infra/local-stack/programs.ts';
import type { MysqlSettings } from '../../libs/service/connections.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';

/** Hands the terminal to `mariadb` or `mysql`. The login goes in a private file, as all users can see a command line. */
export async function openSqlClient(settings: MysqlSettings, env: Environment): Promise<void> {
  const [program] = ['mariadb', 'mysql'].flatMap((name) => findPrograms(name, env));
  if (!program)
    throw new OperationError(
      "Neither mariadb nor mysql is on the PATH. Install one, or give the query: taxiway sql 'SELECT ...'.",
    );
  const isMariadb = execFileSync(program, ['--no-defaults', '--version'], { encoding: 'utf8' }).includes('MariaDB');
  const folder = mkdtempSync(join(tmpdir(), 'taxiway-sql-'));
  const save = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text, { mode: 0o600 });
    return join(folder, name);
  };
  try {
    const options = save('client.cnf', clientOptions(settings, isMariadb, save));
    const child = spawn(program, [`--defaults-file=${options}`], { stdio: 'inherit', env });
    // Ctrl-C is the client's: it ends a query. After any of these the folder must still be removed.
    process.on('SIGINT', () => undefined);
    for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
    const [code, signal] = await once(child, 'close');
    if (code !== 0) throw new OperationError(`${program} ended with ${signal ?? `exit code ${code}`}.`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The text of an option file. `save` stores a PEM text and returns its path. */
export function clientOptions(
  { host, port, user, password, database, tls, allowPublicKeyRetrieval }: MysqlSettings,
  isMariadb: boolean,
  save: (name: string, text: string) => string,
): string {
  const options: Record<string, string | number | undefined> = {
    protocol: 'tcp',
    host,
    port,
    user,
    password,
    database,
    'default-character-set': 'utf8mb4',
    'ssl-ca': tls?.verify ? save('ca.pem', tls.ca ?? rootCertificates.join('\n')) : undefined,
    'ssl-cert': tls?.cert && save('cert.pem', tls.cert),
    'ssl-key': tls?.key && save('key.pem', tls.key),
  };
  const checksHost = tls?.verify === true && !tls.takesAnyHost;
  if (isMariadb)
    Object.assign(options, { ssl: Number(tls !== undefined), 'ssl-verify-server-cert': Number(checksHost) });
  else {
    options['ssl-mode'] = checksHost ? 'VERIFY_IDENTITY' : tls?.verify ? 'VERIFY_CA' : tls ? 'REQUIRED' : 'DISABLED';
    options['get-server-public-key'] = Number(allowPublicKeyRetrieval);
  }
  const lines = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}="${String(value).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`],
  );
  return `[mysql]\n${lines.join('\n')}\n`;
}

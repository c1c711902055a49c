import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { OperationError } from '../../libs/service/errors.ts';
import { passwordIn, readFileIfAny, writePrivateFile } from './files.ts';
import { LOOPBACK } from './ports.ts';

export const CASSANDRA_USER = 'taxiway';

const STOCK_LOGIN = { username: 'cassandra', password: 'cassandra' };
const PATIENCE_MS = 60_000;
const RETRY_MS = 250;

/** Makes Taxiway's user on a new node, and locks the stock one, whose password everybody knows. */
export async function ensureLogin(dir: string, port: number): Promise<void> {
  const own = { username: CASSANDRA_USER, password: passwordIn(dir) };
  // Beside the data, so that it goes when they go.
  const receipt = join(dir, 'data', 'login.sha256');
  const digest = createHash('sha256').update(own.password).digest('hex');
  const known = readFileIfAny(receipt);
  if (known === digest) return;
  if (known !== undefined) {
    throw new OperationError(
      `${join(dir, 'password')} no longer holds Cassandra's password. Put it back, or run "taxiway down" and ` +
        `delete ${dir}; the sink then fills a new node from Kafka.`,
    );
  }
  const create = `CREATE ROLE IF NOT EXISTS ${own.username} WITH PASSWORD = '${own.password}' AND SUPERUSER = true AND LOGIN = true`;
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    // The stock user appears a moment after the port opens, and a start that was interrupted may have locked it.
    const refusal = await execute(port, STOCK_LOGIN, create).catch((error: Error) => error);
    try {
      await execute(port, own, `ALTER ROLE ${STOCK_LOGIN.username} WITH LOGIN = false AND SUPERUSER = false`);
      return writePrivateFile(receipt, digest);
    } catch (cause) {
      const { message } = refusal ?? (cause as Error);
      if (performance.now() > deadline)
        throw new OperationError(`Could not make Cassandra's user: ${message}`, { cause });
    }
    await sleep(RETRY_MS);
  }
}

async function execute(port: number, credentials: typeof STOCK_LOGIN, statement: string): Promise<undefined> {
  const { Client } = (await import('cassandra-driver')).default;
  const client = new Client({
    contactPoints: [LOOPBACK],
    protocolOptions: { port },
    localDataCenter: 'datacenter1',
    credentials,
    isMetadataSyncEnabled: false,
  });
  try {
    await client.execute(statement);
  } finally {
    await client.shutdown();
  }
}

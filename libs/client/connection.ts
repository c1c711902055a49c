/** What the client's functions share: finding the servers, and handing rows over as they come. */
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { findHome } from '../../infra/local-stack/find-home.ts';
import type { ServerName } from '../../infra/local-stack/servers.ts';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { type Deployment, withDeployment } from '../deployment/deployment.ts';
import type { Environment } from '../service/environment.ts';
import type { Reporter } from '../service/reporter.ts';
import type { ClientOptions } from './options.ts';

/** One call of one of the client's functions. */
export interface Call<Row> {
  readonly env: Environment;
  readonly reporter: Reporter;
  /** Aborted when the caller has left its loop. */
  readonly signal: AbortSignal;
  /** Waits until the caller is ready for more. */
  send(rows: readonly Row[]): Promise<void>;
}

const PATIENCE_MS = 10_000;

/** Runs `work` for as long as the caller takes its rows. */
export async function* rowsFrom<Row>(
  options: ClientOptions,
  work: (call: Call<Row>) => Promise<void>,
): AsyncIterable<Row> {
  const { signal, onWarning: warn = (message) => process.emitWarning(message, 'TaxiwayWarning') } = options;
  const stop = new AbortController();
  const batches = new PassThrough({ objectMode: true, highWaterMark: 1, signal });
  const working = work({
    env: { ...process.env, ...options.env },
    reporter: { warn, say() {}, progress: () => ({ update() {}, stop() {} }) },
    signal: stop.signal,
    async send(rows) {
      stop.signal.throwIfAborted();
      if (rows.length > 0 && !batches.write(rows)) await once(batches, 'drain', { signal: stop.signal });
    },
  }).then(
    () => batches.end(),
    (error: Error) => batches.destroy(error),
  );
  try {
    for await (const rows of batches.setMaxListeners(0)) {
      for (const row of rows) {
        signal?.throwIfAborted();
        yield row;
      }
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    stop.abort();
    await working;
  }
}

/** With the local stack's servers for those that the environment does not name. */
export function withServers(env: Environment, needed: readonly ServerName[]): Environment {
  return new LocalStack(findHome(env)).environment(env, needed);
}

export function lookAtKafka<T>(
  { env, reporter, signal }: Call<never>,
  work: (deployment: Deployment) => Promise<T>,
  patienceMs = PATIENCE_MS,
): Promise<T> {
  const connected = withServers(env, ['kafka', 'schema-registry']);
  return withDeployment({ env: connected, log: reporter, isReadOnly: true, patienceMs, signal }, work);
}

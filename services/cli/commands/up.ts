import type { Environment } from '../../../libs/service/environment.ts';
import { OperationError } from '../../../libs/service/errors.ts';
import { NODE_FLAGS } from '../../../libs/service/node-flags.ts';
import { loadPipelines } from '../../../libs/topology/load-pipelines.ts';
import { mentionStaleResults } from '../history-notes.ts';
import { type Invocation, settingsIn } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { localStack, lookAtKafka } from '../servers.ts';
import { CASSANDRA_SINK, SERVICE_NAMES } from '../services.ts';
import { setUp } from './setup.ts';

export interface UpFlags {
  /** Without it, the stack stays as it is. */
  readonly cassandra?: boolean;
}

export async function bringUp(env: Environment, { cassandra }: UpFlags = {}): Promise<void> {
  const sink = { name: CASSANDRA_SINK, nodeFlags: NODE_FLAGS, onlyWith: 'cassandra' } as const;
  const services = [...SERVICE_NAMES.map((name) => ({ name, nodeFlags: NODE_FLAGS })), sink];
  await localStack(env).up({
    env,
    serviceEnv: settingsIn(env, await loadPipelines(env)),
    cassandra,
    services,
    setUp,
    say: terminal.say,
  });
}

export async function run({ env, options }: Invocation<UpFlags>): Promise<void> {
  await bringUp(env, options);
  terminal.say(
    `Taxiway is up. The dashboard is at ${localStack(env).describe()?.dashboard}; \`taxiway status\` has the rest.`,
  );
  // The stack is up even if this last look fails.
  await lookAtKafka(env, mentionStaleResults).catch((error: unknown) => {
    if (!(error instanceof OperationError)) throw error;
    terminal.warn(`Could not check which settings made the stored results. ${error.message}`);
  });
}

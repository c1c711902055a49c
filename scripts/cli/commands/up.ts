import type { Environment } from '../../../libs/service/environment.ts';
import { NODE_FLAGS } from '../../../libs/service/node-flags.ts';
import { loadPipelines } from '../../../libs/topology/load-pipelines.ts';
import { type Invocation, settingsIn } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { localStack } from '../servers.ts';
import { SERVICE_NAMES } from '../services.ts';
import { setUp } from './setup.ts';

export async function bringUp(env: Environment): Promise<void> {
  const services = SERVICE_NAMES.map((name) => ({ name, nodeFlags: NODE_FLAGS }));
  await localStack(env).up({
    env,
    serviceEnv: settingsIn(env, await loadPipelines(env)),
    services,
    setUp,
    say: terminal.say,
  });
}

export async function run({ env }: Invocation): Promise<void> {
  await bringUp(env);
  terminal.say(
    `Taxiway is up. The dashboard is at ${localStack(env).describe()?.dashboard}; \`taxiway status\` has the rest.`,
  );
}

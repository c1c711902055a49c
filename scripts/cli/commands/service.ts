import { localServers, type ServerName } from '../../../infra/local-stack/servers.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { runService, type Service } from '../../../libs/service/run-service.ts';
import type { Invocation } from '../invocation.ts';
import { SERVICES } from '../services.ts';

export async function run({ args: [name = ''], env }: Invocation): Promise<void> {
  const load = SERVICES[name] as () => Promise<Service>;
  await runService(name, await load(), await completed(env, serversOf(name)));
}

function serversOf(service: string): ServerName[] {
  if (service === 'schema-registry') return ['kafka'];
  return [
    'kafka',
    'schema-registry',
    ...(service === 'mysql-sink' || service === 'dashboard' ? (['mysql'] as const) : []),
  ];
}

/** A deployed service is told of all its servers, and never loads the code of the local stack. */
async function completed(env: Environment, needed: readonly ServerName[]): Promise<Environment> {
  const isTold = !localServers(env).some((name) => needed.includes(name));
  return isTold ? env : (await import('../servers.ts')).withServers(env, needed);
}

import { isPlaced, localServers, type ServerName } from '../../../infra/local-stack/servers.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { type NamedService, runServices, type Service } from '../../../libs/service/run-service.ts';
import type { Invocation } from '../invocation.ts';
import { CASSANDRA_SINK, SERVICE_NAMES, SERVICES } from '../services.ts';

/** No result depends on these, so they leave no notes, and load no code to write them with. */
const UNWATCHED = ['ingest', 'dashboard', 'schema-registry'];
/** The dashboard needs to know of Cassandra only to miss its sink. */
const DATABASES: Readonly<Record<string, readonly ServerName[]>> = {
  'mysql-sink': ['mysql'],
  [CASSANDRA_SINK]: ['cassandra'],
  dashboard: ['mysql', 'cassandra'],
  all: ['mysql', 'cassandra'],
};

export async function run({ args: [name = ''], env: given }: Invocation): Promise<void> {
  const env = await completed(given, serversOf(name));
  const names = name === 'all' ? allServices(env) : [name];
  await runServices(name, await Promise.all(names.map((one) => load(one, env))), env);
}

function allServices(env: Environment): string[] {
  return isPlaced(env, 'cassandra') ? [...SERVICE_NAMES, CASSANDRA_SINK] : SERVICE_NAMES;
}

async function load(name: string, env: Environment): Promise<NamedService> {
  const service = await (SERVICES[name] as () => Promise<Service>)();
  if (UNWATCHED.includes(name)) return { name, service };
  const { notePublisher } = await import('../../../libs/deployment/health/publish-notes.ts');
  return { name, service, publish: notePublisher(env) };
}

function serversOf(service: string): ServerName[] {
  if (service === 'schema-registry') return ['kafka'];
  return ['kafka', 'schema-registry', ...(DATABASES[service] ?? [])];
}

/** A deployed service is told of all its servers, and never loads the code of the local stack. */
async function completed(env: Environment, needed: readonly ServerName[]): Promise<Environment> {
  const isTold = !localServers(env).some((name) => needed.includes(name));
  return isTold ? env : (await import('../servers.ts')).withServers(env, needed);
}

import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LocalStack, type UpOptions } from '../../infra/local-stack/stack.ts';
import { scratchFolder } from '../../infra/local-stack/testing/scratch.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { cleanEnvironment } from './cli.ts';

const STAND_IN = join(packageRoot(), 'infra/local-stack/testing/stand-in-service.mjs');
export const SERVICES = [{ name: 'enrichment', nodeFlags: ['--max-old-space-size=99'] }, { name: 'dashboard' }];
// The stand-ins connect to nothing, so these need only be set.
export const SERVERS_ELSEWHERE = { KAFKA_BROKERS: 'elsewhere', MYSQL_URL_FILE: 'elsewhere' };

/** A local stack whose services are stand-ins that tell how they were started. */
export function stackAt(home = join(scratchFolder(), 'home'), env: UpOptions['env'] = SERVERS_ELSEWHERE) {
  const stack = new LocalStack(home, STAND_IN);
  onTestFinished(async () => void (await stack.down()));
  const up = (options: Partial<UpOptions> = {}) =>
    stack.up({ env: { ...cleanEnvironment(), ...env }, services: SERVICES, ...options });
  const services = () => stack.describe()?.services ?? [];
  const pids = () => [...(stack.describe()?.servers ?? []), ...services()].map(({ pid }) => pid);
  const launches = () => Promise.all(services().map(async ({ metricsUrl }) => (await fetch(metricsUrl)).json()));
  return { home, stack, up, services, pids, launches };
}

export async function occupy(port: number | string) {
  const server = createServer().listen(Number(port), '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
}

/** The local addresses of the TCP sockets that a process listens on, as Linux prints them. */
export function listeningAddresses(pid: number) {
  const sockets = spawnSync('ls', ['-l', `/proc/${pid}/fd`], { encoding: 'utf8' }).stdout;
  return ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap((table) => readFileSync(table, 'utf8').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A' && sockets.includes(`socket:[${fields[9]}]`))
    .map((fields) => fields[1].split(':')[0]);
}

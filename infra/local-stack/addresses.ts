import { cassandraUrl } from './cassandra-server.ts';
import { MysqlServer } from './mysql-server.ts';
import { LOOPBACK } from './ports.ts';
import type { ServerName } from './servers.ts';
import type { StackHome, StackState } from './stack-home.ts';

export function httpUrl(state: StackState, name: string): string {
  return `http://${LOOPBACK}:${state.ports[name]}`;
}

/** The value of the server's variable, with the password where there is one. */
export function serverAddress(home: StackHome, state: StackState, name: ServerName): string {
  const port = state.ports[name] as number;
  if (name === 'mysql') return new MysqlServer({ dir: home.folder(name), port }).url;
  if (name === 'cassandra') return cassandraUrl(home.folder(name), port);
  return name === 'kafka' ? `${LOOPBACK}:${port}` : httpUrl(state, name);
}

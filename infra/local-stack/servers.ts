import type { Environment } from '../../libs/service/environment.ts';

/** `variable` says where a server is; `related` matches the settings for reaching it. */
export const SERVERS = {
  kafka: { variable: 'KAFKA_BROKERS', related: /^KAFKA_(BROKERS|TLS|SASL)/ },
  'schema-registry': { variable: 'SCHEMA_REGISTRY_URL', related: /^SCHEMA_REGISTRY_/ },
  mysql: { variable: 'MYSQL_URL', related: /^MYSQL_/ },
  cassandra: { variable: 'CASSANDRA_URL', related: /^CASSANDRA_/ },
} as const;

export type ServerName = keyof typeof SERVERS;

export const SERVER_NAMES = Object.keys(SERVERS) as ServerName[];

/** Whether `env` says where the server is. */
export function isPlaced(env: Environment, name: ServerName): boolean {
  return Boolean(env[SERVERS[name].variable] || env[`${SERVERS[name].variable}_FILE`]);
}

/** The servers that `env` does not place elsewhere. Cassandra is one only if it was asked for. */
export function localServers(env: Environment, wantsCassandra = false): ServerName[] {
  return SERVER_NAMES.filter((name) => !isPlaced(env, name) && (name !== 'cassandra' || wantsCassandra));
}

/** Points `env` at the `local` servers. Logins and certificates meant for others are dropped, as they would not fit. */
export function withLocalServers(
  env: Environment,
  addressOf: (name: ServerName) => string,
  local: readonly ServerName[],
): Environment {
  const kept = Object.entries(env).filter(([variable]) => !local.some((name) => SERVERS[name].related.test(variable)));
  return {
    ...Object.fromEntries(kept),
    ...Object.fromEntries(local.map((name) => [SERVERS[name].variable, addressOf(name)])),
    // MySQL 8 wants this or TLS, and the connection never leaves the machine.
    ...(local.includes('mysql') && { MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL: 'true' }),
  };
}

/** The part of `env` that says how to reach the given servers. */
export function connectionVariables(env: Environment, servers: readonly ServerName[]): Environment {
  return Object.fromEntries(
    Object.entries(env).filter(([variable]) => servers.some((name) => SERVERS[name].related.test(variable))),
  );
}

import type { Environment } from '../../libs/service/environment.ts';
import { CASSANDRA_JARS, CASSANDRA_JAVA_VERSION } from './cassandra-server.ts';
import { findJava, MIN_JAVA_VERSION } from './java.ts';
import { areKafkaJarsCached } from './kafka-jars.ts';
import { areJarsCached } from './maven-jars.ts';
import { findSqlPrograms } from './mysql-server.ts';
import type { Say } from './programs.ts';
import { localServers, type ServerName } from './servers.ts';
import { ensureAptPackages, programRequirement, type Requirement } from './system-packages.ts';

export { ensureAptPackages, MissingPrerequisites, programRequirement, type Requirement } from './system-packages.ts';

const JAVA: Requirement = {
  name: `Java ${MIN_JAVA_VERSION} or later`,
  isMet: (env) => findJava(env) !== undefined,
  apt: ['openjdk-17-jre-headless|openjdk-21-jre-headless|default-jre-headless'],
  dnf: ['java-21-openjdk-headless'],
  brew: ['openjdk'],
};

const CASSANDRA_JAVA: Requirement = {
  name: `Java ${CASSANDRA_JAVA_VERSION} (for Cassandra)`,
  isMet: (env) => findJava(env, CASSANDRA_JAVA_VERSION) !== undefined,
  apt: ['openjdk-17-jre-headless'],
  dnf: ['java-17-openjdk-headless'],
  brew: ['openjdk@17'],
};

const MAVEN = programRequirement('mvn', { name: 'Maven', apt: ['maven'], dnf: ['maven'], brew: ['maven'] });

const SQL_SERVER: Requirement = {
  name: 'a MariaDB or MySQL server',
  isMet: (env) => findSqlPrograms(env) !== undefined,
  // The core packages hold the programs alone, and set up no system server.
  apt: ['mariadb-server-core|mariadb-server-core-10.6', 'mariadb-client-core|mariadb-client-core-10.6'],
  dnf: ['mariadb-server'],
  brew: ['mariadb'],
};

/** What this machine lacks for the servers that `env` leaves to the local stack. */
export function missingPrerequisites(env: Environment, wantsCassandra = false): Requirement[] {
  const needs: Record<ServerName, Requirement[]> = {
    kafka: areKafkaJarsCached(env) ? [JAVA] : [JAVA, MAVEN],
    'schema-registry': [],
    mysql: [SQL_SERVER],
    cassandra: areJarsCached(CASSANDRA_JARS, env) ? [CASSANDRA_JAVA] : [CASSANDRA_JAVA, MAVEN],
  };
  const needed = new Set(localServers(env, wantsCassandra).flatMap((name) => needs[name]));
  return [...needed].filter((requirement) => !requirement.isMet(env));
}

/** Throws `MissingPrerequisites` where it cannot install them. */
export function installPrerequisites(env: Environment, say: Say, wantsCassandra = false): Promise<void> {
  return ensureAptPackages(missingPrerequisites(env, wantsCassandra), env, say);
}

import type { Environment } from '../../libs/service/environment.ts';
import { findJava, MIN_JAVA_VERSION } from './java.ts';
import { areKafkaJarsCached } from './kafka-jars.ts';
import { findSqlPrograms } from './mysql-server.ts';
import type { Say } from './programs.ts';
import { localServers } from './servers.ts';
import { ensureAptPackages, programRequirement, type Requirement } from './system-packages.ts';

export { ensureAptPackages, MissingPrerequisites, programRequirement, type Requirement } from './system-packages.ts';

const JAVA: Requirement = {
  name: `Java ${MIN_JAVA_VERSION} or later`,
  isMet: (env) => findJava(env) !== undefined,
  apt: ['openjdk-17-jre-headless|openjdk-21-jre-headless|default-jre-headless'],
  dnf: ['java-21-openjdk-headless'],
  brew: ['openjdk'],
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
export function missingPrerequisites(env: Environment): Requirement[] {
  const local = localServers(env);
  const forKafka = areKafkaJarsCached(env) ? [JAVA] : [JAVA, MAVEN];
  return [...(local.includes('kafka') ? forKafka : []), ...(local.includes('mysql') ? [SQL_SERVER] : [])].filter(
    (requirement) => !requirement.isMet(env),
  );
}

/** Throws `MissingPrerequisites` where it cannot install them. */
export function installPrerequisites(env: Environment, say: Say): Promise<void> {
  return ensureAptPackages(missingPrerequisites(env), env, say);
}

import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { areJarsCached, fetchJars, type MavenJars } from './maven-jars.ts';
import type { Say } from './programs.ts';

export const KAFKA_VERSION = '4.2.1';

/** Raise it when the jars change and Kafka's version does not. */
const CACHE_VERSION = 1;

export function kafkaVersion(env: Environment): string {
  const version = env.TAXIWAY_KAFKA_VERSION || KAFKA_VERSION;
  if (/^\d+\.\d+\.\d+$/.test(version)) return version;
  throw new UsageError(`TAXIWAY_KAFKA_VERSION must be a release of Apache Kafka, such as 3.9.1, not "${version}".`);
}

function kafkaJars(env: Environment): MavenJars {
  const version = kafkaVersion(env);
  return {
    title: `Apache Kafka ${version}`,
    folder: `kafka-${version}-v${CACHE_VERSION}`,
    artifacts: [`org.apache.kafka:kafka_2.13:${version}`, 'org.slf4j:slf4j-simple:1.7.36'],
    megabytes: 45,
  };
}

export function areKafkaJarsCached(env: Environment): boolean {
  return areJarsCached(kafkaJars(env), env);
}

/** The class path of Kafka's broker and clients. Maven fetches them on first use. */
export async function kafkaClassPath(env: Environment = process.env, say?: Say): Promise<string> {
  return join(await fetchJars(kafkaJars(env), env, say), '*');
}

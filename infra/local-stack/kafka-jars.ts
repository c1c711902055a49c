import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { withLock } from './lock.mjs';
import { runProgram, type Say } from './programs.ts';
import { inUserCache } from './user-cache.ts';

export const KAFKA_VERSION = '4.2.1';

/** Raise it when the jars change and Kafka's version does not. */
const CACHE_VERSION = 1;
const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>taxiway</groupId>
  <artifactId>local-kafka</artifactId>
  <version>${CACHE_VERSION}</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>${KAFKA_VERSION}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version>
    </dependency>
  </dependencies>
</project>
`;

function cacheFolder(env: Environment): string {
  return inUserCache(env, `kafka-${KAFKA_VERSION}-v${CACHE_VERSION}`);
}

export function areKafkaJarsCached(env: Environment): boolean {
  return existsSync(join(cacheFolder(env), 'lib', `kafka_2.13-${KAFKA_VERSION}.jar`));
}

/** The class path of Kafka's broker and clients. Maven fetches them on first use. */
export async function kafkaClassPath(env: Environment = process.env, say?: Say): Promise<string> {
  const folder = cacheFolder(env);
  if (!areKafkaJarsCached(env)) {
    say?.(`Fetching Apache Kafka ${KAFKA_VERSION} with Maven into ${folder} (about 45 MB, once).`);
    mkdirSync(folder, { recursive: true });
    await withLock(join(folder, 'lock'), async () => {
      if (!areKafkaJarsCached(env)) await fetchJars(folder, env);
    });
  }
  return join(folder, 'lib', '*');
}

async function fetchJars(folder: string, env: Environment): Promise<void> {
  for (const leftover of ['lib', 'draft']) rmSync(join(folder, leftover), { recursive: true, force: true });
  writeFileSync(join(folder, 'pom.xml'), POM);
  await runProgram(
    `fetch Apache Kafka ${KAFKA_VERSION} with Maven`,
    ['mvn', '--batch-mode', '--quiet', '--update-snapshots', COPY_GOAL, '-DoutputDirectory=draft'],
    { cwd: folder, env },
  );
  renameSync(join(folder, 'draft'), join(folder, 'lib'));
}

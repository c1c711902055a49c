import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { withLock } from './lock.mjs';
import { runProgram, type Say } from './programs.ts';
import { inUserCache } from './user-cache.ts';

const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

/** Jars, with all that they depend on, which Maven fetches into the user's cache on first use. */
export interface MavenJars {
  readonly title: string;
  /** The folder in the cache. Change it whenever the jars change. */
  readonly folder: string;
  /** Each as `group:artifact:version`. */
  readonly artifacts: readonly [string, ...string[]];
  readonly megabytes: number;
}

export function areJarsCached({ folder, artifacts }: MavenJars, env: Environment): boolean {
  const [, artifact, version] = artifacts[0].split(':');
  return existsSync(join(inUserCache(env, folder), 'lib', `${artifact}-${version}.jar`));
}

/** The folder that holds the jars. */
export async function fetchJars(jars: MavenJars, env: Environment, say?: Say): Promise<string> {
  const folder = inUserCache(env, jars.folder);
  if (!areJarsCached(jars, env)) {
    say?.(`Fetching ${jars.title} with Maven into ${folder} (about ${jars.megabytes} MB, once).`);
    mkdirSync(folder, { recursive: true });
    await withLock(join(folder, 'lock'), async () => {
      if (!areJarsCached(jars, env)) await runMaven(jars, folder, env);
    });
  }
  return join(folder, 'lib');
}

async function runMaven({ title, artifacts }: MavenJars, folder: string, env: Environment): Promise<void> {
  for (const leftover of ['lib', 'draft']) rmSync(join(folder, leftover), { recursive: true, force: true });
  writeFileSync(join(folder, 'pom.xml'), pomOf(artifacts));
  await runProgram(
    `fetch ${title} with Maven`,
    ['mvn', '--batch-mode', '--quiet', '--update-snapshots', COPY_GOAL, '-DoutputDirectory=draft'],
    { cwd: folder, env },
  );
  renameSync(join(folder, 'draft'), join(folder, 'lib'));
}

function pomOf(artifacts: readonly string[]): string {
  const coordinates = (artifact: string): string => {
    const [group, name, version] = artifact.split(':');
    return `<groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
  };
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  ${coordinates('taxiway:local-stack:1')}
  <packaging>pom</packaging>
  <dependencies>
${artifacts.map((artifact) => `    <dependency>${coordinates(artifact)}</dependency>`).join('\n')}
  </dependencies>
</project>
`;
}

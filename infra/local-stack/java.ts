import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { findPrograms, isExecutable } from './programs.ts';

export const MIN_JAVA_VERSION = 17;

// Homebrew keeps its Java off the PATH.
const HOMEBREW_FOLDERS = ['/opt/homebrew/opt/openjdk/bin', '/usr/local/opt/openjdk/bin'];

const versions = new Map<string, number>();

/** The first `java` that is new enough for Kafka: under JAVA_HOME, or else on the PATH. */
export function findJava(env: Environment): string | undefined {
  const chosen = env.JAVA_HOME ? [join(env.JAVA_HOME, 'bin', 'java')].filter(isExecutable) : [];
  return [...chosen, ...findPrograms('java', env, HOMEBREW_FOLDERS)].find(
    (java) => versionOf(java) >= MIN_JAVA_VERSION,
  );
}

function versionOf(java: string): number {
  const known = versions.get(java);
  if (known !== undefined && known >= MIN_JAVA_VERSION) return known;
  const { stderr } = spawnSync(java, ['-version'], { encoding: 'utf8' });
  const version = Number(stderr?.match(/version "(\d+)/)?.[1] ?? 0);
  versions.set(java, version);
  return version;
}

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { findPrograms, isExecutable } from './programs.ts';

export const MIN_JAVA_VERSION = 17;

/** For a server that shares a small machine with the services. */
export const SMALL_JVM = [
  '-Xms64m',
  '-Xmx512m',
  '-XX:+UseSerialGC',
  // The optimising compiler would compete with the services for the cores.
  '-XX:TieredStopAtLevel=1',
  '-XX:-UsePerfData',
  '-XX:+ExitOnOutOfMemoryError',
  '-Djava.awt.headless=true',
  '-Djava.net.preferIPv4Stack=true',
];

// Homebrew keeps its Java off the PATH, and Linux all but one.
const HOMEBREW_FOLDERS = ['/opt/homebrew/opt', '/usr/local/opt'].flatMap((root) =>
  ['openjdk', 'openjdk@17'].map((name) => join(root, name, 'bin')),
);
const LINUX_JAVAS = '/usr/lib/jvm';

const versions = new Map<string, number>();

/** The first `java` that is new enough and not past `latest`: under JAVA_HOME, on the PATH, or where packages put it. */
export function findJava(env: Environment, latest = Number.POSITIVE_INFINITY): string | undefined {
  const chosen = env.JAVA_HOME ? [join(env.JAVA_HOME, 'bin', 'java')].filter(isExecutable) : [];
  const installed = existsSync(LINUX_JAVAS)
    ? readdirSync(LINUX_JAVAS).map((name) => join(LINUX_JAVAS, name, 'bin'))
    : [];
  return [...chosen, ...findPrograms('java', env, [...HOMEBREW_FOLDERS, ...installed])].find(
    (java) => versionOf(java) >= MIN_JAVA_VERSION && versionOf(java) <= latest,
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

/** The checkers of the deployment files. Each is installed on first use, into the user's cache. */
import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { withLock } from '../../../infra/local-stack/lock.mjs';
import { ensureAptPackages, programRequirement } from '../../../infra/local-stack/prerequisites.ts';
import { findPrograms } from '../../../infra/local-stack/programs.ts';
import { inUserCache } from '../../../infra/local-stack/user-cache.ts';
import { packageRoot } from '../../../libs/service/package-root.ts';
import { cleanEnvironment } from '../../testing/cli.ts';

export const ROOT = packageRoot();
export const HERE = join(ROOT, 'tests', 'deploy', 'testing');
const JVM_FOLDER = '/usr/lib/jvm';

export function readProjectFile(path) {
  return readFileSync(join(ROOT, path), 'utf8');
}

/** Without the variables of the `npm test` around it, which would steer another npm. */
export function shellEnvironment() {
  return Object.fromEntries(Object.entries(cleanEnvironment()).filter(([name]) => !/^(npm_|NODE_ENV$)/.test(name)));
}

/** Resolves with stdout, or rejects with all that the program said. */
export function run([program, ...args], { input = '', cwd = ROOT, env = shellEnvironment() } = {}) {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { cwd, env, maxBuffer: 64 << 20 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

function needProgram(program, packages = {}) {
  return ensureAptPackages([programRequirement(program, packages)], process.env, console.error);
}

/** The folder that `install` has filled. It is kept for as long as `version` stays the same. */
async function cached(name, version, install) {
  const cache = inUserCache(process.env, 'test-tools');
  const folder = join(cache, `${name}-${createHash('sha256').update(version).digest('hex').slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  console.error(`Installing ${name} into ${folder}.`);
  mkdirSync(cache, { recursive: true });
  await withLock(`${folder}-lock`, async () => {
    if (existsSync(folder)) return;
    const draft = mkdtempSync(`${folder}-draft-`);
    try {
      await install(draft);
      renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  });
  return folder;
}

/** Brings promtool too. */
export function needPrometheus() {
  return needProgram('prometheus');
}

/** A folder whose node_modules has them. */
export function kedaTypes() {
  const requirement = '@kubernetes-models/keda@2.0.0';
  return cached('keda-types', requirement, (folder) =>
    run(['npm', 'install', '--ignore-scripts', '--no-audit', '--prefix', folder, requirement], { cwd: folder }),
  );
}

/** Strimzi's classes need a newer Java than Kafka does, and it is often installed beside the default one. */
export async function strimziJava() {
  const systemJdks = () =>
    (existsSync(JVM_FOLDER) ? readdirSync(JVM_FOLDER) : []).map((name) => join(JVM_FOLDER, name, 'bin'));
  const versionOf = (javac) => Number(spawnSync(javac, ['-version'], { encoding: 'utf8' }).stdout?.match(/\d+/));
  const find = () => findPrograms('javac', process.env, systemJdks()).find((javac) => versionOf(javac) >= 21);
  const packages = { apt: ['openjdk-21-jdk-headless'], dnf: ['java-21-openjdk-devel'], brew: ['openjdk'] };
  await ensureAptPackages([{ name: 'JDK 21 or later', isMet: find, ...packages }], process.env, console.error);
  return join(dirname(realpathSync(find())), 'java');
}

/** The class path of Strimzi's own model of its resources. */
export async function strimziModel() {
  const pom = `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>taxiway</groupId><artifactId>strimzi-model</artifactId><version>1</version>
    <dependencies>
      <dependency><groupId>io.strimzi</groupId><artifactId>api</artifactId><version>1.2.0</version></dependency>
    </dependencies>
  </project>`;
  const folder = await cached('strimzi-model', pom, async (cwd) => {
    await needProgram('mvn', { apt: ['maven'], dnf: ['maven'], brew: ['maven'] });
    writeFileSync(join(cwd, 'pom.xml'), pom);
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';
    await run(['mvn', '--batch-mode', '--quiet', goal, '-DoutputDirectory=lib'], { cwd });
  });
  return join(folder, 'lib', '*');
}

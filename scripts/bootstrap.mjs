// Brings a checkout's node_modules and dist up to date. It runs before either exists, so it uses Node alone, and it
// keeps to syntax that an old Node can read as far as the version check.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const WORK_FOLDER = 'target/bootstrap';

const STEPS = [
  {
    name: 'install',
    announcement: 'Installing the npm packages.',
    npmArguments: ['ci', '--include=dev', '--loglevel=error'],
    inputs: ['package-lock.json'],
    output: 'node_modules/.package-lock.json',
  },
  {
    name: 'build',
    announcement: 'Building Taxiway.',
    npmArguments: ['run', '--silent', 'build'],
    inputs: ['libs', 'services', 'scripts', 'infra/local-stack', 'package.json', 'node_modules/.package-lock.json'],
    output: 'dist/taxiway.js',
  },
];

function checkNode() {
  const needed = JSON.parse(readFileSync('package.json', 'utf8')).engines.node.replace('>=', '');
  const [have, need] = [process.versions.node, needed].map((version) => version.split('.').map(Number));
  if (have[0] < need[0] || (have[0] === need[0] && have[1] < need[1])) {
    throw new Error(`Taxiway needs Node.js ${needed} or later; this is ${process.versions.node}.`);
  }
}

/** A folder's own time counts too, since that is all that a deleted file leaves behind. */
function lastChangeMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || path.endsWith('.test.ts')) return 0;
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChangeMs(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

/** Exists while a step runs and after it failed or was interrupted, when its output may be there but not whole. */
function unfinishedMark(step) {
  return join(WORK_FOLDER, `${step.name}-unfinished`);
}

function isDue(step) {
  const madeMs = lastChangeMs(step.output);
  return madeMs === 0 || step.inputs.some((input) => lastChangeMs(input) > madeMs) || existsSync(unfinishedMark(step));
}

function run(step) {
  console.error(step.announcement);
  writeFileSync(unfinishedMark(step), '');
  const { status, error } = spawnSync('npm', step.npmArguments, { stdio: ['ignore', 2, 2] });
  if (error) throw new Error(`Taxiway needs npm, which cannot be run (${error.code}).`);
  if (status !== 0) throw new Error(`"npm ${step.npmArguments.join(' ')}" failed in ${process.cwd()}.`);
  rmSync(unfinishedMark(step));
}

async function bootstrap() {
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  checkNode();
  if (!STEPS.some(isDue)) return;
  const { withLock } = await import('../infra/local-stack/lock.mjs');
  await withLock(
    join(WORK_FOLDER, 'lock'),
    async () => {
      for (const step of STEPS) if (isDue(step)) run(step);
    },
    (pid) => console.error(`Waiting for process ${pid}, which is installing or building Taxiway.`),
  );
}

bootstrap().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

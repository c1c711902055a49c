// Shows that the tests can fail. With names as arguments, it runs only those mutations or groups.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GROUPS } from './mutations.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A mutation can make a test loop for ever. */
const GIVE_UP_MS = 600_000;

function chosenMutations(names) {
  const all = Object.entries(GROUPS).flatMap(([group, mutations]) => mutations.map((one) => ({ ...one, group })));
  const known = [...Object.keys(GROUPS), ...all.map(({ name }) => name)];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`${unknown} is none of ${known.join(', ')}.`);
  return all.filter(({ name, group }) => names.length === 0 || names.includes(name) || names.includes(group));
}

function copyTree(copy) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const path of execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  // A lock file that looked new would have the set-up reinstall the packages, which are shared.
  utimesSync(join(copy, 'package-lock.json'), 1, 1);
}

function mutated(source, { name, file, from, to }) {
  const matches =
    typeof from === 'string' ? source.split(from).length - 1 : [...source.matchAll(new RegExp(from, 'g'))].length;
  if (matches !== 1) throw new Error(`${name}: ${file} has ${matches} matches for ${from}; it must have one.`);
  return source.replace(from, to);
}

/** Runs the tests of one file that have any of the names, up to the first failure. */
function runTests(copy, file, names) {
  const report = join(copy, 'report.json');
  rmSync(report, { force: true });
  const vitest = join(copy, 'node_modules', 'vitest', 'vitest.mjs');
  // A test that timed out on a busy machine would pass for one that has noticed the mutation.
  const options = ['--bail=1', `--testTimeout=${GIVE_UP_MS}`, '--reporter=json', `--outputFile=${report}`];
  const args = [vitest, 'run', file, '-t', names.join('|'), ...options];
  // Or the slow tests would be left out.
  const env = { ...process.env, CI: 'true', ALL_PLATFORMS: 'true' };
  const { signal, stderr } = spawnSync(process.execPath, args, { cwd: copy, env, timeout: GIVE_UP_MS });
  if (signal || !existsSync(report)) throw new Error(`${file} did not finish:\n${stderr}`);
  return JSON.parse(readFileSync(report, 'utf8')).testResults.flatMap((result) => result.assertionResults);
}

const nameOf = ({ noticedBy = '.' }) => noticedBy;

function checkUnchanged(copy, mutations) {
  for (const file of new Set(mutations.flatMap(({ test }) => test))) {
    const names = mutations.filter(({ test }) => [test].flat().includes(file)).map(nameOf);
    const tests = runTests(copy, file, names);
    const failed = tests.find(({ status }) => status === 'failed');
    if (failed) throw new Error(`With nothing changed, "${failed.fullName}" fails:\n${failed.failureMessages}`);
    const absent = names.find((name) => !tests.some((one) => one.status === 'passed' && one.fullName.match(name)));
    if (absent) throw new Error(`With nothing changed, ${file} passes no test with "${absent}" in its name.`);
  }
  console.log('With nothing changed, the tests pass.');
}

function firstFailure(copy, mutation) {
  for (const file of [mutation.test].flat()) {
    const failed = runTests(copy, file, [nameOf(mutation)]).find(({ status }) => status === 'failed');
    if (failed) return `${file}: ${failed.fullName}`;
  }
  return undefined;
}

function survivors(copy, mutations) {
  const sourceOf = ({ file }) => readFileSync(join(copy, file), 'utf8');
  const changed = mutations.map((mutation) => mutated(sourceOf(mutation), mutation));
  checkUnchanged(copy, mutations);
  return mutations.filter((mutation, index) => {
    const original = sourceOf(mutation);
    writeFileSync(join(copy, mutation.file), changed[index]);
    const failure = firstFailure(copy, mutation);
    writeFileSync(join(copy, mutation.file), original);
    console.log(failure ? `noticed  ${mutation.name}  ${failure}` : `MISSED   ${mutation.name}`);
    return !failure;
  });
}

const copy = mkdtempSync(join(tmpdir(), 'taxiway-mutations-'));
// Ctrl-C ends the running tests; this process stays to remove the copy.
process.on('SIGINT', () => {});
try {
  const mutations = chosenMutations(process.argv.slice(2));
  copyTree(copy);
  const missed = survivors(copy, mutations).length;
  console.log(`${mutations.length - missed} of ${mutations.length} mutations were noticed.`);
  process.exitCode = missed === 0 ? 0 : 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}

// Shows that the tests can fail. With names as arguments, it runs only those mutations.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MUTATIONS } from './mutations.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

function chosenMutations(names) {
  const unknown = names.find((name) => !MUTATIONS.some((mutation) => mutation.name === name));
  if (unknown) throw new Error(`${unknown} is none of ${MUTATIONS.map(({ name }) => name).join(', ')}.`);
  return MUTATIONS.filter(({ name }) => names.length === 0 || names.includes(name));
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

/** Runs the tests of the mutations, and gives for each `passed`, `failed` or `not run`. */
function outcomes(copy, mutations) {
  const report = join(copy, 'report.json');
  rmSync(report, { force: true });
  const names = mutations.map(({ noticedBy }) => noticedBy).join('|');
  const args = ['run', ...new Set(mutations.map(({ test }) => test)), '-t', names, '--reporter=json'];
  const vitest = join(copy, 'node_modules', 'vitest', 'vitest.mjs');
  const { signal, stderr } = spawnSync(process.execPath, [vitest, ...args, `--outputFile=${report}`], { cwd: copy });
  if (signal || !existsSync(report)) throw new Error(`The tests did not finish:\n${stderr}`);
  const tests = JSON.parse(readFileSync(report, 'utf8')).testResults.flatMap((file) => file.assertionResults);
  return mutations.map(({ noticedBy }) => {
    const status = tests.find(({ fullName }) => fullName.includes(noticedBy))?.status;
    return status === 'passed' || status === 'failed' ? status : 'not run';
  });
}

function survivors(copy, mutations) {
  const sourceOf = ({ file }) => readFileSync(join(copy, file), 'utf8');
  const changed = mutations.map((mutation) => mutated(sourceOf(mutation), mutation));
  for (const [index, outcome] of outcomes(copy, mutations).entries()) {
    if (outcome !== 'passed') throw new Error(`With nothing changed, "${mutations[index].noticedBy}": ${outcome}.`);
  }
  console.log('With nothing changed, the tests pass.');
  return mutations.filter((mutation, index) => {
    const original = sourceOf(mutation);
    writeFileSync(join(copy, mutation.file), changed[index]);
    const [outcome] = outcomes(copy, [mutation]);
    writeFileSync(join(copy, mutation.file), original);
    console.log(`${outcome === 'failed' ? 'noticed' : `MISSED (${outcome})`}  ${mutation.name}  ${mutation.test}`);
    return outcome !== 'failed';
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

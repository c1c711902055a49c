/** `npm run test:platforms [-- PART [FILE...]]`: the slowest tests, and all once more on what else users run. */
import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { condaPackage, condaProgram } from './conda.ts';
import { SLOW_TESTS } from './slow-tests.ts';

function onNode(version: number) {
  return {
    tests: ['libs/', 'services/', 'scripts/', 'infra/', 'tests/deploy/package.test.ts'],
    flags: [],
    variables: async () => ({ PATH: (await condaPackage(`nodejs=${version}`)) + delimiter + process.env.PATH }),
  };
}

const PARTS = {
  slow: { tests: SLOW_TESTS, flags: [], variables: async () => ({}) },
  mysql: {
    tests: [],
    // Those of deployment always run on it.
    flags: ['--project', 'system', '--exclude', 'tests/deploy/**'],
    variables: async () => ({ TAXIWAY_SQL_SERVER: await condaProgram('mysqld') }),
  },
  node22: onNode(22),
  node24: onNode(24),
};

async function passes(name: string, files: string[]): Promise<boolean> {
  const { tests, flags, variables } = PARTS[name];
  const env = { ...process.env, CI: 'true', ALL_PLATFORMS: 'true', ...(await variables()) };
  const program = env.TAXIWAY_SQL_SERVER ?? 'node';
  console.error(`${name}: ${spawnSync(program, ['--version'], { env, encoding: 'utf8' }).stdout.trim()}`);
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...(files.length > 0 ? files : tests), ...flags];
  return spawnSync('node', vitest, { env, stdio: 'inherit' }).status === 0;
}

const [part, ...files] = process.argv.slice(2);
try {
  if (part && !(part in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${part}.`);
  const failed = [];
  for (const name of part ? [part] : Object.keys(PARTS)) if (!(await passes(name, files))) failed.push(name);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

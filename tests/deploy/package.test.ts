import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { freePort, LOOPBACK } from '../../infra/local-stack/ports.ts';
import { followPage } from '../package/follow-page.ts';
import { TestStack } from '../testing/test-stack.ts';
import { FLIGHTS_CSV, FLIGHTS_RESULT, SHOW_FLIGHTS } from './testing/sample.ts';
import { ROOT, run, shellEnvironment } from './testing/tools.ts';

const folder = mkdtempSync(join(tmpdir(), 'taxiway-package-'));
const repository = join(folder, 'repository');
const env = { ...shellEnvironment(), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** The working tree as it would be committed, so with no `dist`. */
beforeAll(async () => {
  const listed = await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, path), join(repository, path));
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) =>
    run(['git', ...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: repository });
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '--message', 'Test');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

// It installs and builds everything once more, so it is left to `npm run test:platforms`.
test.runIf(process.env.ALL_PLATFORMS)('installed from a git URL, the command runs', async ({ onTestFinished }) => {
  const stack = new TestStack();
  onTestFinished(() => stack.remove());
  stack.write('package.json', '{}');
  await run(['npm', 'install', `git+file://${repository}`], { cwd: stack.folder, env });
  const [, table] = SHOW_FLIGHTS;
  const args = ['run', stack.write('flights.csv', FLIGHTS_CSV), '--show', table, '--format', 'json'];
  const printed = await run([join(stack.folder, 'node_modules', '.bin', 'taxiway'), ...args], { env });
  expect(JSON.parse(printed)).toMatchObject(FLIGHTS_RESULT);
});

describe('the tarball', () => {
  const stack = new TestStack();
  const bin = (name) => join(ROOT, 'node_modules', '.bin', name);
  const inProject = (args, cwd = project) => run(args, { cwd, env: { ...env, ...stack.env } });
  const taxiway = (args, cwd) => inProject([join(project, 'node_modules', '.bin', 'taxiway'), ...args], cwd);
  let tarball = '';
  let project = '';
  let tutorial = { cwd: '', compared: 0 };

  // The tutorial installs it, and adds a job and then a measure to a running stack.
  beforeAll(async () => {
    symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'));
    await run(['npm', 'pack', '--pack-destination', stack.folder], { cwd: repository, env });
    tarball = join(
      stack.folder,
      readdirSync(stack.folder).find((name) => name.endsWith('.tgz')),
    );
    tutorial = await followPage(join(ROOT, 'docs', 'tutorial.md'), stack.folder, { ...env, ...stack.env });
    project = tutorial.cwd;
  }, 900_000);

  afterAll(() => stack.remove());

  test('gives what the tutorial says, followed word for word', () => {
    expect(tutorial.compared).toBe(5);
  });

  test('runs the airlines example', async () => {
    const args = ['run', 'flights.csv', '--plugin', 'node_modules/taxiway/examples/airlines.ts', '--format', 'json'];
    expect(JSON.parse(await taxiway([...args, '--show', 'airline_daily']))).toMatchObject([
      { airline: 'AA', day: '2024-03-04', arrivals: 2, on_time: 2, worst_delay_min: -4 },
      { airline: 'AA', day: '2024-03-05', arrivals: 1, on_time: 1, worst_delay_min: 8 },
      { airline: 'UA', day: '2024-03-04', arrivals: 1, on_time: 0, worst_delay_min: 41 },
      { airline: 'WN', day: '2024-03-04', arrivals: 1, on_time: 0, worst_delay_min: 30 },
    ]);
  });

  test('runs the bikes example and its test', async () => {
    const bikes = join(project, 'bikes');
    cpSync(join(project, 'node_modules', 'taxiway', 'examples', 'bikes'), bikes, { recursive: true });
    const args = ['run', 'trips.csv', '--stations', 'stations.csv', '--plugin', 'bikes.ts', '--format', 'json'];
    expect(JSON.parse(await taxiway([...args, '--show', 'station_fares'], bikes))).toEqual([
      { station: 'Lake Shore', fares: 6.86, mean_fare: 3.43, highest_fare: 4.24 },
      { station: 'Museum Campus', fares: 8.84, mean_fare: 4.42, highest_fare: 6.04 },
      { station: 'Union Station', fares: 4.78, mean_fare: 4.78, highest_fare: 4.78 },
    ]);
    const test = ['node', '--import', 'taxiway/register', '--test', '--test-reporter=tap', 'bikes.test.ts'];
    expect(await inProject(test, bikes)).toContain('# pass 3');
  });

  test("has types that fit the examples and the tutorial's files, and that catch a wrong name", async () => {
    cpSync(join(project, 'node_modules', 'taxiway', 'examples'), join(project, 'examples'), { recursive: true });
    const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, allowImportingTsExtensions: true };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    await inProject([bin('tsc')]);
    const rule = readFileSync(join(project, 'late-rush.ts'), 'utf8');
    writeFileSync(join(project, 'wrong.ts'), rule.replace("late: 'count'", "tardy: 'count'"));
    await expect(inProject([bin('tsc')])).rejects.toThrow("Property 'late' does not exist");
  });

  test('installs with no warning of engines or deprecation, and names an optional package when it is needed and missing', async () => {
    const cwd = mkdtempSync(join(folder, 'project-'));
    writeFileSync(join(cwd, 'package.json'), '{}');
    const said = await run(['sh', '-c', 'npm install --loglevel=warn "$0" 2>&1', tarball], { cwd, env });
    expect(said).toContain('added');
    // The latest npm lists every package that has a script, even ours that builds it from git.
    expect(said.replace(/^npm warn install-scripts.*$/gm, '')).not.toMatch(/warn/i);

    rmSync(join(cwd, 'node_modules', 'cassandra-driver'), { recursive: true });
    const program = join(cwd, 'node_modules', '.bin', 'taxiway');
    await run([program, 'run', join(project, 'flights.csv'), '--show', 'flight_state_daily'], { cwd, env });
    const nobody = `${LOOPBACK}:${await freePort()}`;
    const servers = {
      KAFKA_BROKERS: nobody,
      SCHEMA_REGISTRY_URL: `http://${nobody}`,
      MYSQL_URL: `mysql://a@${nobody}/a`,
      CASSANDRA_URL: `cassandra://${nobody}`,
    };
    await expect(run([program, 'service', 'cassandra-sink'], { cwd, env: { ...env, ...servers } })).rejects.toThrow(
      'npm install cassandra-driver',
    );
  });

  test('passes publint and attw', async () => {
    expect(await run([bin('publint'), 'run', tarball, '--strict'])).toContain('All good');
    await run([bin('attw'), tarball, '--profile', 'esm-only']);
  });

  test('has the public types that are on record', async () => {
    await run(['node', 'scripts/api-report.mjs'], { cwd: repository });
  });
});

import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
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

async function tarball() {
  symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'));
  await run(['npm', 'pack', '--pack-destination', folder], { cwd: repository, env });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

test.concurrent.for([
  ['a tarball', tarball],
  ['a git URL', () => `git+file://${repository}`],
])('installed from %s, the command runs the stack', async ([, source], { onTestFinished }) => {
  const stack = new TestStack();
  onTestFinished(() => stack.remove());
  stack.write('package.json', '{}');
  await run(['npm', 'install', await source()], { cwd: stack.folder, env });
  const taxiway = (...args) =>
    run([join(stack.folder, 'node_modules', '.bin', 'taxiway'), ...args], {
      cwd: stack.folder,
      env: { ...env, ...stack.env },
    });

  await taxiway('up');
  await taxiway('produce', stack.write('flights.csv', FLIGHTS_CSV), '--wait');
  expect(JSON.parse(await taxiway(...SHOW_FLIGHTS))).toMatchObject(FLIGHTS_RESULT);
});

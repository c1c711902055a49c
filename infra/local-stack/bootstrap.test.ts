import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packageRoot } from '../../libs/service/package-root.ts';
import { scratchFolder, writeShellScript } from './testing/scratch.ts';

const FAKE_NPM = `echo "$1" | tee -a calls
if [ "$1" = ci ]; then mkdir -p node_modules; : > node_modules/.package-lock.json; exit; fi
mkdir -p dist; echo 'half a build' > dist/taxiway.js
[ ! -e broken ] || exit 1
sleep 0.2; echo 'console.log(process.argv.slice(2).join("|"), process.cwd())' > dist/taxiway.js`;

/** The real scripts in a checkout of their own, called through a link from another folder. */
function checkout(node = '>=20.0') {
  const cwd = scratchFolder();
  const root = join(cwd, 'a checkout');
  const shared = ['lock.mjs', 'process-identity.mjs'].map((name) => `infra/local-stack/${name}`);
  for (const file of ['scripts/taxiway', 'scripts/bootstrap.mjs', ...shared]) {
    cpSync(join(packageRoot(), file), join(root, file));
  }
  mkdirSync(join(root, 'libs'));
  for (const file of ['package-lock.json', 'libs/a.ts', 'calls']) writeFileSync(join(root, file), '');
  writeFileSync(join(root, 'package.json'), JSON.stringify({ engines: { node } }));
  writeShellScript(join(cwd, 'bin', 'npm'), FAKE_NPM);
  symlinkSync('../a checkout/scripts/taxiway', join(cwd, 'bin', 'taxiway'));
  const env = { PATH: join(cwd, 'bin') + delimiter + process.env.PATH };
  return {
    root,
    taxiway: (...args: string[]) => promisify(execFile)('taxiway', args, { cwd, env }),
    npmCalls: () => readFileSync(join(root, 'calls'), 'utf8').trim().split('\n'),
  };
}

test('two first runs install and build once, keep stdout for the program, and later runs do nothing', async () => {
  const { taxiway, npmCalls } = checkout();
  for (const { stdout } of await Promise.all([taxiway('a b', 'c'), taxiway('a b', 'c')])) {
    expect(stdout).toMatch(/^a b\|c \S+taxiway-\w+\n$/);
  }
  expect((await taxiway()).stderr).toBe('');
  expect(npmCalls()).toEqual(['ci', 'run']);
});

test('a deleted source builds again, and a newer lock file installs again', async () => {
  const { root, taxiway, npmCalls } = checkout();
  await taxiway();
  rmSync(join(root, 'libs/a.ts'));
  await taxiway();
  expect(npmCalls().slice(2)).toEqual(['run']);
  utimesSync(join(root, 'package-lock.json'), new Date(), new Date());
  await taxiway();
  expect(npmCalls().slice(3)).toEqual(['ci', 'run']);
});

test('what a failed build left behind is never run', async () => {
  const { root, taxiway } = checkout();
  writeFileSync(join(root, 'broken'), '');
  await expect(taxiway()).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('build" failed') });
  rmSync(join(root, 'broken'));
  expect((await taxiway('mended')).stdout).toContain('mended');
});

test('an old Node is refused', async () => {
  await expect(checkout('>=999.1').taxiway()).rejects.toThrow('needs Node.js 999.1 or later');
});

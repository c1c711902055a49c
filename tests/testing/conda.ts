/** Real programs for the checks, which micromamba installs from conda-forge into the user's cache on first use. */
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withLock } from '../../infra/local-stack/lock.mjs';
import { findPrograms, runProgram } from '../../infra/local-stack/programs.ts';
import { inUserCache } from '../../infra/local-stack/user-cache.ts';

/** The package that has each program. */
const PACKAGES = {
  actionlint: 'actionlint=1.7',
  'docker-compose': 'docker-compose=5.5',
  etcd: 'etcd=3.4',
  'kube-apiserver': 'kubernetes-server=1.34',
  'kube-controller-manager': 'kubernetes-server=1.34',
  kubectl: 'kubernetes-client=1.34',
  mysqld: 'mysql-server=8.4',
};

export async function condaProgram(name: keyof typeof PACKAGES, env = process.env): Promise<string> {
  return join(await condaPackage(PACKAGES[name], env), name);
}

/** The folder of the programs of a package, such as `nodejs=24`. */
export async function condaPackage(wanted: string, env = process.env): Promise<string> {
  const folder = inUserCache(env, join('conda', wanted.replace('=', '-')));
  // The programs know the path that they were installed under, so they cannot be made in a draft and moved.
  const finished = join(folder, 'finished');
  if (existsSync(finished)) return join(folder, 'bin');
  const [micromamba] = findPrograms('micromamba', env);
  if (!micromamba) {
    throw new Error(
      `This check needs ${wanted} from conda-forge, and there is no micromamba on the PATH to install it. ` +
        'Get it from https://mamba.readthedocs.io. Taxiway itself and `npm test` do not need it.',
    );
  }
  mkdirSync(dirname(folder), { recursive: true });
  await withLock(join(dirname(folder), 'lock'), async () => {
    if (existsSync(finished)) return;
    console.error(`Installing ${wanted} into ${folder}.`);
    rmSync(folder, { recursive: true, force: true });
    const flags = ['--yes', '--quiet', '--prefix', folder, '--override-channels', '--channel', 'conda-forge'];
    await runProgram(`install ${wanted}`, [micromamba, 'create', ...flags, wanted], { env });
    writeFileSync(finished, '');
  });
  return join(folder, 'bin');
}

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { withLock } from './lock.mjs';
import { findPrograms, type Say } from './programs.ts';
import { inUserCache } from './user-cache.ts';

/** Something that the machine must have, and the packages that bring it. */
export interface Requirement {
  readonly name: string;
  isMet(env: Environment): boolean;
  /** An entry `a|b` stands for the first of them that the system's release has. */
  readonly apt: readonly string[];
  readonly dnf: readonly string[];
  readonly brew: readonly string[];
}

export class MissingPrerequisites extends OperationError {
  readonly missing: readonly Requirement[];

  constructor(missing: readonly Requirement[], reason: string) {
    const packages = (manager: 'apt' | 'dnf' | 'brew'): string =>
      missing.flatMap((requirement) => requirement[manager].map((entry) => entry.split('|')[0])).join(' ');
    super(
      [
        `Taxiway needs ${namesOf(missing)}, and ${reason}. Install with one of:`,
        `  sudo apt-get install ${packages('apt')}`,
        `  sudo dnf install ${packages('dnf')}`,
        `  brew install ${packages('brew')}`,
      ].join('\n'),
    );
    this.missing = missing;
  }
}

/** A program that must be on the PATH. Its packages have its name, except where `packages` says otherwise. */
export function programRequirement(program: string, packages: Partial<Omit<Requirement, 'isMet'>> = {}): Requirement {
  const isMet = (env: Environment): boolean => findPrograms(program, env).length > 0;
  return { name: program, isMet, apt: [program], dnf: [program], brew: [program], ...packages };
}

/** Installs with apt whatever is missing, saying so first. Throws `MissingPrerequisites` where it cannot. */
export async function ensureAptPackages(
  requirements: readonly Requirement[],
  env: Environment,
  say: Say,
): Promise<void> {
  const unmet = (): Requirement[] => requirements.filter((requirement) => !requirement.isMet(env));
  const missing = unmet();
  if (missing.length === 0) return;
  if (findPrograms('apt-get', env).length === 0) throw new MissingPrerequisites(missing, 'there is no apt to use');
  const asRoot = rootPrefix(env);
  if (!asRoot) throw new MissingPrerequisites(missing, 'may not use apt without root or sudo');

  say(`Taxiway needs ${namesOf(missing)}. Installing with ${asRoot.includes('sudo') ? 'sudo ' : ''}apt-get.`);
  const aptGet = [...asRoot, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120'];
  // apt waits for another install, but not for another update.
  const installed = await withLock(inUserCache(env, 'apt-lock'), async () => {
    // One unreachable source fails the update, though the others may have all that is needed.
    await succeeds([...aptGet, 'update'], env);
    const packages = missing.flatMap((requirement) => requirement.apt.map((entry) => available(entry, env)));
    say(`Packages: ${packages.join(' ')}`);
    return succeeds([...aptGet, 'install', '--yes', '--no-remove', '--no-install-recommends', ...packages], env);
  });
  const stillMissing = unmet();
  if (stillMissing.length > 0) {
    throw new MissingPrerequisites(stillMissing, installed ? "apt's packages did not supply it" : 'apt-get failed');
  }
}

function namesOf(requirements: readonly Requirement[]): string {
  return new Intl.ListFormat('en-GB').format(requirements.map(({ name }) => name));
}

/** What to put before a command and its variables to run it as root, if this user may. */
function rootPrefix(env: Environment): string[] | undefined {
  if (process.getuid?.() === 0) return ['/usr/bin/env'];
  if (findPrograms('sudo', env).length === 0) return undefined;
  const canAsk = process.stdin.isTTY && process.stderr.isTTY;
  const isAllowed = canAsk || spawnSync('sudo', ['-n', 'true'], { env, stdio: 'ignore' }).status === 0;
  return isAllowed ? ['sudo', '/usr/bin/env'] : undefined;
}

function available(entry: string, env: Environment): string {
  const [first = entry, ...others] = entry.split('|');
  const hasCandidate = (name: string): boolean => {
    const { stdout } = spawnSync('apt-cache', ['policy', name], { env: { ...env, LC_ALL: 'C' }, encoding: 'utf8' });
    return stdout?.startsWith(`${name}:`) && /Candidate: \d/.test(stdout);
  };
  return others.length === 0 ? first : ([first, ...others].find(hasCandidate) ?? first);
}

/** The output goes to stderr, as stdout is for data. */
async function succeeds([program, ...args]: readonly string[], env: Environment): Promise<boolean> {
  const [code] = await once(spawn(program as string, args, { env, stdio: ['ignore', 2, 2] }), 'exit');
  return code === 0;
}

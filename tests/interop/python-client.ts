import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { withLock } from '../../infra/local-stack/lock.mjs';
import { ensureAptPackages } from '../../infra/local-stack/prerequisites.ts';
import { inUserCache } from '../../infra/local-stack/user-cache.ts';

const run = promisify(execFile);
const [CLIENT, REQUIREMENTS] = ['client.py', 'requirements.txt'].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);
const digest = createHash('sha256').update(readFileSync(REQUIREMENTS)).digest('hex').slice(0, 12);
const FOLDER = inUserCache(process.env, `python-client-${digest}`);
const PYTHON = join(FOLDER, 'venv', 'bin', 'python');

const PYTHON_WITH_VENV = {
  name: 'Python 3 with venv',
  isMet: () => spawnSync('python3', ['-c', 'import ensurepip, venv']).status === 0,
  apt: ['python3', 'python3-venv'],
  dnf: ['python3'],
  brew: ['python'],
};

/** Installs Python's confluent-kafka into a per-user cache, once. */
export async function installPythonClient() {
  const finished = join(FOLDER, 'finished');
  mkdirSync(FOLDER, { recursive: true });
  await withLock(join(FOLDER, 'lock'), async () => {
    if (existsSync(finished) && existsSync(PYTHON)) return;
    await ensureAptPackages([PYTHON_WITH_VENV], process.env, console.error);
    await run('python3', ['-m', 'venv', '--clear', join(FOLDER, 'venv')]);
    await run(PYTHON, ['-m', 'pip', 'install', '--quiet', '--requirement', REQUIREMENTS]);
    writeFileSync(finished, '');
  });
}

export async function askPython({ KAFKA_BROKERS: brokers, SCHEMA_REGISTRY_URL: registry }, request) {
  const running = run(PYTHON, [CLIENT], { maxBuffer: 2 ** 26 });
  running.child.stdin.end(JSON.stringify({ brokers, registry, ...request }));
  return JSON.parse((await running).stdout);
}

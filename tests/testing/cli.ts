import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../libs/service/package-root.ts';

export const PROGRAM = join(packageRoot(), 'dist', 'taxiway.js');

/** These choose which programs the local stack runs, for a whole run of the tests. */
const SERVER_CHOICES = ['TAXIWAY_SQL_SERVER', 'TAXIWAY_KAFKA_VERSION'];

/** Without anything that would point a test at servers or settings that are not its own. */
export function cleanEnvironment() {
  const isOurs = (name) =>
    /^(TAXIWAY_|KAFKA_|SCHEMA_REGISTRY_|MYSQL_|CASSANDRA_)/.test(name) && !SERVER_CHOICES.includes(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
}

/** Starts the built command. `output` fills as it runs, and `done` resolves when it has ended. */
export function startCli(args, env = {}, input = undefined) {
  const child = spawn(process.execPath, [PROGRAM, ...args], { env: { ...cleanEnvironment(), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {});
  if (input !== undefined) child.stdin.end(input);
  const done = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
  return { child, output, done };
}

export function runCli(args, env = {}, input = '') {
  return startCli(args, env, input).done;
}

/** Fails, with what the command said, unless it exits with 0. */
export async function cliOk(args, env = {}, input = '') {
  const result = await runCli(args, env, input);
  if (result.code !== 0) throw new Error(`taxiway ${args.join(' ')} exited with ${result.code}:\n${result.stderr}`);
  return result;
}

export async function cliJson(args, env = {}) {
  return JSON.parse((await cliOk([...args, '--format', 'json'], env)).stdout);
}

/** How often a row was revised, and what its feed is called, differ between runs that give the same answer. */
export function answerOf(rows) {
  return rows.map(({ revision, feed, ...answer }) => answer);
}

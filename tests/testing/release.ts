import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'vitest';
import { cleanEnvironment } from './cli.ts';

/** The command of an earlier release. */
export class Release {
  constructor(program, env) {
    this.program = program;
    this.env = env;
  }

  start(args, input = '') {
    const child = spawn(process.execPath, [this.program, ...args], { env: { ...cleanEnvironment(), ...this.env } });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
    child.stdin.end(input);
    return { child, done: once(child, 'close').then(([code]) => ({ code, ...output })) };
  }

  async ok(args, input = '') {
    const result = await this.start(args, input).done;
    expect(result.code, result.stderr).toBe(0);
    return result.stdout;
  }

  async status() {
    return JSON.parse(await this.ok(['status', '--format', 'json']));
  }
}

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import { readFileIfAny, writePrivateFile } from './files.ts';
import { startTimeOf } from './process-identity.mjs';
import { tailOf } from './programs.ts';

const POLL_MS = 50;
const READY_TIMEOUT_MS = 180_000;
const STOP_TIMEOUT_MS = 30_000;

export interface LaunchOptions {
  readonly env?: Environment;
  readonly cwd?: string;
  /** Leaves the terminal's session, so that Ctrl-C or closing the terminal does not reach it. */
  readonly detached?: boolean;
}

/** A background process that a later command finds again through its pid file. */
export class ManagedProcess {
  readonly name: string;
  readonly logFile: string;
  readonly #pidFile: string;
  #child: ChildProcess | undefined;

  constructor(name: string, files: { readonly pidFile: string; readonly logFile: string }) {
    this.name = name;
    this.logFile = files.logFile;
    this.#pidFile = files.pidFile;
  }

  /** Undefined unless the very process that was started is still running. */
  get pid(): number | undefined {
    const [, pid, startTime] = readFileIfAny(this.#pidFile)?.match(/^(\d+)\n(.+)\n$/) ?? [];
    return pid && startTimeOf(Number(pid)) === startTime ? Number(pid) : undefined;
  }

  /** The output since the last launch. */
  log(): string {
    return readFileIfAny(this.logFile) ?? '';
  }

  /** The log of the launch before is kept beside the new one, ending in `.1`. */
  async launch(command: readonly [string, ...string[]], options: LaunchOptions = {}): Promise<void> {
    const [program, ...args] = command;
    mkdirSync(dirname(this.logFile), { recursive: true });
    if (existsSync(this.logFile)) renameSync(this.logFile, `${this.logFile}.1`);
    const log = openSync(this.logFile, 'a', 0o600);
    const child = spawn(program, args, { ...options, stdio: ['ignore', log, log] });
    closeSync(log);
    if (child.pid === undefined) {
      const [cause] = await once(child, 'error');
      throw new OperationError(`Could not start ${this.name}: ${program} cannot be run (${cause.code}).`, { cause });
    }
    writePrivateFile(this.#pidFile, `${child.pid}\n${startTimeOf(child.pid)}\n`);
    child.unref();
    this.#child = child;
  }

  /** Fails as soon as the process ends, with what it logged. */
  async waitUntil(isReady: () => boolean | Promise<boolean>, signal?: AbortSignal): Promise<void> {
    const deadline = performance.now() + READY_TIMEOUT_MS;
    while (this.pid !== undefined) {
      signal?.throwIfAborted();
      if (await isReady()) return;
      if (performance.now() > deadline) throw this.#failure(`is not ready after ${READY_TIMEOUT_MS / 1000} s`);
      await sleep(POLL_MS);
    }
    const child = this.#child;
    if (child?.exitCode === null && child.signalCode === null) {
      child.ref();
      await once(child, 'exit');
    }
    const how = child ? ` (${child.signalCode ?? `exit code ${child.exitCode}`})` : '';
    if (child?.exitCode === 2 && this.#plainLog()) throw new UsageError(this.#plainLog());
    throw this.#failure(`stopped while starting${how}`);
  }

  /** Returns when the process has ended. One that outlasts the time allowed is killed. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    const deadline = performance.now() + STOP_TIMEOUT_MS;
    this.#send(signal);
    // A suspended process would not act on the signal.
    this.#send('SIGCONT');
    while (this.pid !== undefined) {
      if (performance.now() > deadline) this.#send('SIGKILL');
      await sleep(POLL_MS);
    }
    rmSync(this.#pidFile, { force: true });
    this.#child = undefined;
  }

  #send(signal: NodeJS.Signals): void {
    const pid = this.pid;
    try {
      if (pid !== undefined) process.kill(pid, signal);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code !== 'ESRCH') throw new OperationError(`Cannot stop ${this.name}, process ${pid} (${code}).`, { cause });
    }
  }

  /** What a service printed for its user, as opposed to its JSON log records. */
  #plainLog(): string {
    return tailOf(this.log().replace(/^\{.*$/gm, ''));
  }

  #failure(what: string): OperationError {
    return new OperationError(`${this.name} ${what}. The end of ${this.logFile}:\n${tailOf(this.log())}`);
  }
}

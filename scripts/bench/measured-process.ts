import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tailOf } from '../../infra/local-stack/programs.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { pause } from '../../libs/service/patience.ts';
import { type Release, THIS_TREE } from './releases.ts';

const TICKS_PER_SECOND = 100;
/** Counted from after the name of the process. */
const [OWN_CPU_FIELD, CHILDREN_CPU_FIELD] = [11, 13];
const SAMPLE_MS = 1000;

export interface Usage {
  readonly cpuSeconds: number;
  readonly peakRssMb: number;
  /** Pages that processes share, such as Node's own code, are divided among them. Sampled. */
  readonly peakPssMb: number;
}

export function cpuSecondsOf(pid: number | undefined): number {
  return cpuSecondsIn(`/proc/${pid}/stat`, OWN_CPU_FIELD);
}

/** Exact, where the last sample of a process misses its end. */
export function cpuSecondsOfEndedChildren(): number {
  return cpuSecondsIn('/proc/self/stat', CHILDREN_CPU_FIELD);
}

function cpuSecondsIn(statFile: string, field: number): number {
  const [user = 0, system = 0] = readFileSync(statFile, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ')
    .slice(field, field + 2)
    .map(Number);
  return (user + system) / TICKS_PER_SECOND;
}

/** The share of the machine's CPU time since this call that its hypervisor gave to others, which spoils a timing. */
export function watchStolenPercent(): () => number {
  const ticks = (): number[] => readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).map(Number);
  const before = ticks();
  return () => {
    const spent = ticks().map((now, index) => now - (before[index] as number));
    return (100 * (spent.at(-1) as number)) / spent.reduce((sum, part) => sum + part);
  };
}

// A service waits for its servers without end, so one that outlived an interrupted benchmark would stay for good.
const running = new Set<ChildProcess>();
process.once('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** A child process, with what Linux says that it has used. */
export class MeasuredProcess {
  readonly name: string;
  readonly #child: ChildProcess;
  readonly #exited: Promise<number | null>;
  #output = '';
  #standardOutput = '';
  #usage: Usage = { cpuSeconds: 0, peakRssMb: 0, peakPssMb: 0 };

  constructor(name: string, command: string, args: readonly string[], env: Environment) {
    this.name = name;
    this.#child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.#child.stdout, this.#child.stderr]) stream?.on('data', (text) => (this.#output += text));
    this.#child.stdout?.on('data', (text) => (this.#standardOutput += text));
    const sampler = setInterval(() => this.usage(), SAMPLE_MS);
    running.add(this.#child);
    this.#exited = new Promise<number | null>((resolve, reject) =>
      this.#child.once('close', resolve).once('error', reject),
    ).finally(() => {
      clearInterval(sampler);
      running.delete(this.#child);
    });
  }

  static taxiway(
    name: string,
    args: readonly string[],
    env: Environment,
    release: Release = THIS_TREE,
  ): MeasuredProcess {
    return new MeasuredProcess(
      name,
      process.execPath,
      [...(args[0] === 'service' ? release.serviceFlags : []), release.program, ...args],
      env,
    );
  }

  get standardOutput(): string {
    return this.#standardOutput;
  }

  /** So far; after its end, as last sampled. */
  usage(): Usage {
    try {
      const read = (file: string): string => readFileSync(`/proc/${this.#child.pid}/${file}`, 'utf8');
      const megabytes = (file: string, field: string): number =>
        Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(read(file))?.[1] ?? 0) / 1024;
      this.#usage = {
        cpuSeconds: cpuSecondsOf(this.#child.pid),
        peakRssMb: Math.max(this.#usage.peakRssMb, megabytes('status', 'VmHWM')),
        peakPssMb: Math.max(this.#usage.peakPssMb, megabytes('smaps_rollup', 'Pss')),
      };
    } catch {
      // It has ended.
    }
    return this.#usage;
  }

  /** The first group of the first match in what it prints. */
  async printed(pattern: RegExp): Promise<string> {
    for (;;) {
      const found = pattern.exec(this.#output)?.[1];
      if (found !== undefined) return found;
      this.checkRunning();
      await pause(20);
    }
  }

  checkRunning(): void {
    if (this.#child.exitCode !== null || this.#child.signalCode !== null) throw this.#failure();
  }

  async finished(): Promise<string> {
    if ((await this.#exited) !== 0) throw this.#failure();
    return this.#output;
  }

  async stop(): Promise<void> {
    this.#child.kill();
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), 20_000);
    await this.#exited.finally(() => clearTimeout(timer));
  }

  #failure(): Error {
    return new OperationError(`${this.name} ended unexpectedly:\n${tailOf(this.#output)}`);
  }
}

export function totalUsage(processes: readonly MeasuredProcess[]): Usage {
  const usages = processes.map((one) => one.usage());
  const sum = (figure: keyof Usage): number => usages.reduce((total, usage) => total + usage[figure], 0);
  return { cpuSeconds: sum('cpuSeconds'), peakRssMb: sum('peakRssMb'), peakPssMb: sum('peakPssMb') };
}

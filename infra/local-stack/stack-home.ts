import { chmodSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import * as v from 'valibot';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import { cassandraProcess } from './cassandra-server.ts';
import { readFileIfAny, writePrivateFile } from './files.ts';
import { STATE_FILE } from './find-home.ts';
import { kafkaProcess } from './kafka-broker.ts';
import { withLock } from './lock.mjs';
import { ManagedProcess } from './managed-process.ts';
import { mysqlProcess } from './mysql-server.ts';
import type { Say } from './programs.ts';
import { SERVER_NAMES } from './servers.ts';

const STATE_VERSION = 1;

/** They are kept in the state file, which only its owner can read. */
export const SECRETS = ['TAXIWAY_WEBHOOKS', 'TAXIWAY_WEBHOOK_SECRET', 'TAXIWAY_INGEST_TOKEN'];
/** These outlast `down`. Without them a table would go stale, an alert unsent or a door unlocked, and nobody be told. */
const LASTING = ['TAXIWAY_PLUGINS', ...SECRETS];

const stateSchema = v.object({
  version: v.literal(STATE_VERSION),
  /** The port that each process last had. They outlast `down`. */
  ports: v.record(v.string(), v.number()),
  /** Those of the last `up`. */
  servers: v.array(v.picklist(SERVER_NAMES)),
  services: v.array(v.string()),
  /** Those of every `up` that succeeded since the last `down`, and the lasting ones of any before. */
  settings: v.record(v.string(), v.string()),
  /** A digest of what each service was started with. */
  launches: v.record(v.string(), v.string()),
  /** A digest of the plug-ins that the services were started with. */
  plugins: v.optional(v.string(), ''),
});

export type StackState = v.InferOutput<typeof stateSchema>;

export function stoppedState({ ports = {}, settings = {} }: Partial<StackState>): StackState {
  const lasting = Object.fromEntries(Object.entries(settings).filter(([variable]) => LASTING.includes(variable)));
  return { version: STATE_VERSION, ports, servers: [], services: [], settings: lasting, launches: {}, plugins: '' };
}

/** The layout of TAXIWAY_HOME: `stack.json`, `logs/`, `run/` with the pid files, and a folder for each server. */
export class StackHome {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  /** A folder that already holds someone's files keeps its mode and stays visible to git; ours inside it are private. */
  create(): void {
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      if (readdirSync(this.path).length === 0 || basename(this.path) === '.taxiway') {
        chmodSync(this.path, 0o700);
        writeFileSync(join(this.path, '.gitignore'), '*\n');
      }
      for (const folder of ['logs', 'run']) mkdirSync(this.folder(folder), { recursive: true, mode: 0o700 });
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      throw new UsageError(`TAXIWAY_HOME: cannot use ${this.path} as a folder (${code}).`, { cause });
    }
  }

  get exists(): boolean {
    return existsSync(this.#stateFile);
  }

  folder(name: string): string {
    return join(this.path, name);
  }

  logFile(name: string): string {
    return join(this.path, 'logs', `${name}.log`);
  }

  process(name: string): ManagedProcess {
    if (name === 'kafka') return kafkaProcess(this.folder(name), this.logFile(name));
    if (name === 'mysql') return mysqlProcess(this.folder(name), this.logFile(name));
    if (name === 'cassandra') return cassandraProcess(this.folder(name), this.logFile(name));
    return new ManagedProcess(name, { pidFile: join(this.path, 'run', `${name}.pid`), logFile: this.logFile(name) });
  }

  /** From the pid files, so that the services can be stopped whatever has become of the state file. */
  launchedServices(): string[] {
    const files = existsSync(this.folder('run')) ? readdirSync(this.folder('run')) : [];
    return files.flatMap((file) => file.match(/^(.+)\.pid$/)?.[1] ?? []).filter((name) => name !== 'schema-registry');
  }

  exclusively<T>(work: () => Promise<T>, say?: Say): Promise<T> {
    return withLock(join(this.path, 'run', 'lock'), work, (pid) =>
      say?.(`Waiting for process ${pid}, which is starting or stopping this stack.`),
    );
  }

  readState(): StackState {
    const text = this.#stateText();
    if (text === undefined) return stoppedState({});
    const result = v.safeParse(v.pipe(v.string(), v.parseJson(), stateSchema), text);
    if (result.success) return result.output;
    throw new OperationError(
      `${this.#stateFile} is damaged, or was written by another version of Taxiway (this one reads format ` +
        `${STATE_VERSION}). Use that version, or run "taxiway down" and delete the file; the data stays.`,
    );
  }

  writeState(state: StackState): void {
    writePrivateFile(this.#stateFile, `${JSON.stringify(state, null, 2)}\n`);
  }

  #stateText(): string | undefined {
    try {
      return readFileIfAny(this.#stateFile);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      throw new UsageError(
        `Cannot read the local stack at ${this.path} (${code}). If it is another user's, set TAXIWAY_HOME to a folder of your own.`,
        { cause },
      );
    }
  }

  get #stateFile(): string {
    return join(this.path, STATE_FILE);
  }
}

import type { Command } from 'commander';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { type Environment, parseValue } from '../../libs/service/environment.ts';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import { relationsOf } from '../../libs/topology/schema.ts';
import { readSettings, settingsOf, variableOf } from '../../libs/topology/settings.ts';

/** One call of a command. */
export interface Invocation<Options = object> {
  readonly args: readonly string[];
  readonly options: Options;
  /** Flags over the environment over the `--config` file, all as variables. */
  readonly env: Environment;
  /** With the tables of `create-table`, where the command may be about one. */
  readonly pipelines: readonly Pipeline[];
  /** The flags among the processing settings that were typed. */
  readonly settingFlags: readonly string[];
}

export async function invocationOf(command: Command, pipelines: readonly Pipeline[]): Promise<Invocation> {
  const typed = command.opts<Record<string, unknown>>();
  const config =
    typeof typed.config === 'string' ? (await import('./flink-config.ts')).readFlinkConfig(typed.config) : undefined;
  const env: Record<string, string | undefined> = { ...process.env };
  for (const [variable, value] of Object.entries(config?.env ?? {})) {
    if (!env[variable] && !env[`${variable}_FILE`]) env[variable] = value;
  }
  const settingFlags: string[] = [];
  for (const setting of settingsOf(pipelines)) {
    const flag = `--${setting.name}`;
    const text = typed[command.options.find(({ long }) => long === flag)?.attributeName() ?? ''];
    if (typeof text !== 'string') continue;
    parseValue(setting.kind, text, flag);
    env[variableOf(setting)] = text;
    settingFlags.push(flag);
  }
  if (typed.plugin && command.options.some(({ long }) => long === '--mode')) settingFlags.push('--plugin');
  readSettings(env, pipelines);
  return {
    args: command.processedArgs.flat().filter((arg) => arg !== undefined),
    options: { ...config?.options, ...typed },
    env,
    pipelines: needsStoredTables(command, pipelines) ? await withStoredTables(env, pipelines) : pipelines,
    settingFlags,
  };
}

/** They are in Kafka, which a command on any other table does without. */
function needsStoredTables(command: Command, pipelines: readonly Pipeline[]): boolean {
  if (!['show', 'explain', 'refill', 'run'].includes(command.name())) return false;
  const named: string | undefined = command.name() === 'run' ? command.opts().show : command.args[0];
  return !relationsOf(pipelines).some(({ name }) => name === named?.toLowerCase().replaceAll('-', '_'));
}

async function withStoredTables(env: Environment, loaded: readonly Pipeline[]): Promise<readonly Pipeline[]> {
  const { LOOKING_PATIENCE_MS, withServers } = await import('./servers.ts');
  const { readPipelines } = await import('../../libs/deployment/deployment.ts');
  const { terminal } = await import('./output/terminal.ts');
  let connected: Environment | undefined;
  try {
    connected = withServers(env, ['kafka', 'schema-registry']);
    return await readPipelines({ env: connected, log: terminal, patienceMs: LOOKING_PATIENCE_MS, isReadOnly: true });
  } catch (error) {
    if (!(error instanceof OperationError || error instanceof UsageError)) throw error;
    if (connected) terminal.warn(`The tables of create-table are left out, as they cannot be read: ${error.message}`);
    return loaded;
  }
}

/** The processing settings and the plug-ins that `env` gives. */
export function settingsIn(env: Environment, pipelines: readonly Pipeline[]): Environment {
  return Object.fromEntries(
    [...settingsOf(pipelines).map(variableOf), 'TAXIWAY_PLUGINS'].flatMap((variable) =>
      env[variable] ? [[variable, env[variable]]] : [],
    ),
  );
}

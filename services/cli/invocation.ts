import type { Command } from 'commander';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { type Environment, parseValue } from '../../libs/service/environment.ts';
import { readSettings, settingsOf, variableOf } from '../../libs/topology/settings.ts';

/** One call of a command. */
export interface Invocation<Options = object> {
  readonly args: readonly string[];
  readonly options: Options;
  /** Flags over the environment over the `--config` file, all as variables. */
  readonly env: Environment;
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
    pipelines,
    settingFlags,
  };
}

/** The processing settings and the plug-ins that `env` gives. */
export function settingsIn(env: Environment, pipelines: readonly Pipeline[]): Environment {
  return Object.fromEntries(
    [...settingsOf(pipelines).map(variableOf), 'TAXIWAY_PLUGINS'].flatMap((variable) =>
      env[variable] ? [[variable, env[variable]]] : [],
    ),
  );
}

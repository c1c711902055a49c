/** Options that several commands share. */

import { type Command, Option } from 'commander';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { checkExportPath } from '../../libs/query/output/export-rows.ts';
import { parseValue, type ValueKind, wholeNumber } from '../../libs/service/environment.ts';
import { settingsOf, variableOf } from '../../libs/topology/settings.ts';
import { FORMATS } from './output/printer.ts';

export const COUNT = wholeNumber(1, Number.MAX_SAFE_INTEGER);

/** An option whose value is checked, and converted, as it is parsed. */
export function checked<T>(flags: string, help: string, kind: ValueKind<T>): Option {
  const option = new Option(flags, help);
  return option.argParser((text) => parseValue(kind, text, option.long as string));
}

export function repeatable(flags: string, help: string): Option {
  return new Option(flags, help).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export function formatOption(): Option {
  return new Option('--format <format>', 'how to print').choices(FORMATS).default('table');
}

/** For a command that prints rows. */
export function addOutput(command: Command): Command {
  const help = 'write every row to a .csv, .json, .parquet or .xlsx file';
  return command.addOption(formatOption()).addOption(new Option('--output <file>', help).argParser(checkExportPath));
}

export function whereOption(): Option {
  const help = "keep rows such as state=NY or 'state=NY and day>=2008-01-15'; may be repeated";
  return repeatable('--where <filter>', help);
}

/** Declared for the help and the parser. `choosePlugins` has read it by then. */
export function pluginOption(): Option {
  return repeatable('--plugin <path>', 'a file or folder with your own jobs, or "none" (env: TAXIWAY_PLUGINS)');
}

export function addConfig(command: Command): Command {
  return command.option('--config <file>', "take settings from a Flink job's properties file");
}

export function addSettings(command: Command, pipelines: readonly Pipeline[]): Command {
  for (const setting of settingsOf(pipelines)) {
    const fallback = setting.default === undefined ? '' : `default: ${setting.default}, `;
    const help = `${setting.help} (${fallback}env: ${variableOf(setting)})`;
    const option = new Option(`--${setting.name} <value>`, help).helpGroup('Processing:');
    if (setting.isRepeatable) option.argParser((text, earlier?: string) => (earlier ? `${earlier} ${text}` : text));
    command.addOption(option);
  }
  return addConfig(command);
}

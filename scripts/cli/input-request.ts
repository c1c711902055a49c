import { type Command, Option } from 'commander';
import { referenceTablesOf } from '../../libs/input/named-source.ts';
import { PIPELINES } from '../../libs/pipelines/index.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { duration } from '../../libs/service/environment.ts';
import type { Request } from '../../services/producer/request.ts';
import { COUNT, checked, repeatable } from './options.ts';

/** Those of `addInput`. Each reference table has one too, under its name. */
export interface InputOptions {
  readonly pipeline?: string;
  readonly limit?: number;
  readonly disorder?: number;
  readonly again?: boolean;
}

export function requestOf(
  paths: readonly string[],
  options: InputOptions,
  pipelines: readonly Pipeline[] = PIPELINES,
): Request {
  const byName = options as Readonly<Record<string, readonly string[] | undefined>>;
  return {
    paths,
    pipelines,
    pipeline: pipelines.find(({ name }) => name === options.pipeline),
    referencePaths: new Map(referenceTablesOf(pipelines).map(({ name }) => [name, byName[name] ?? []])),
    limit: options.limit,
    disorderMs: options.disorder,
    again: options.again,
  };
}

export function addInput(command: Command, pipelines: readonly Pipeline[]): Command {
  const names = pipelines.map(({ name }) => name);
  command.addOption(new Option('--pipeline <name>', 'what the input is, if its content does not tell').choices(names));
  for (const { name, help } of referenceTablesOf(pipelines)) command.addOption(repeatable(`--${name} <file>`, help));
  return command
    .addOption(checked('--limit <events>', 'stop after this many events, the earliest first', COUNT))
    .addOption(checked('--disorder <duration>', 'shuffle the events by up to this much, such as 60s', duration))
    .option('--again', 'count content again that has been sent before');
}

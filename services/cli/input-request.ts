import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Request } from '../../libs/history/reading/request.ts';
import { referenceTablesOf } from '../../libs/input/named-source.ts';
import { PIPELINES } from '../../libs/pipelines/index.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { duration } from '../../libs/service/environment.ts';
import { TimeZone } from '../../libs/streams/time-zone.ts';
import { COUNT, checked, repeatable } from './options.ts';

/** Those of `addInput`. Each reference table has one too, under its name. */
export interface InputOptions {
  /** Several are parted by commas. */
  readonly pipeline?: string;
  readonly limit?: number;
  readonly disorder?: number;
  readonly again?: boolean;
  readonly column?: readonly string[];
  readonly keepColumn?: readonly string[];
  readonly ignoreOffsets?: boolean;
  readonly writerZone?: string;
  /** These two come only from `--config`. */
  readonly inputPaths?: readonly string[];
  readonly eventGapMs?: number;
}

/** The paths that were typed, or else those of the `--config` file. */
export function pathsOf(typed: readonly string[], { inputPaths = [] }: InputOptions): readonly string[] {
  return typed.length > 0 ? typed : inputPaths;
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
    chosen: pipelines.filter(({ name }) => options.pipeline?.split(',').includes(name)),
    referencePaths: new Map(referenceTablesOf(pipelines).map(({ name }) => [name, byName[name] ?? []])),
    columns: options.column,
    keptColumns: options.keepColumn,
    ignoresOffsets: options.ignoreOffsets,
    writerZone: options.writerZone,
    eventGapMs: options.eventGapMs,
    limit: options.limit,
    disorderMs: options.disorder,
    again: options.again,
  };
}

function zoneName(text: string): string {
  if (TimeZone.exists(text)) return text;
  throw new InvalidArgumentError('It must name a time zone, such as America/Los_Angeles.');
}

function pipelineOption(pipelines: readonly Pipeline[]): Option {
  const help = 'what the input is, if its content does not tell; repeat it to give the input to several';
  const option = new Option('--pipeline <name>', help).choices(pipelines.map(({ name }) => name));
  const checkChoice = option.parseArg as (text: string, earlier: undefined) => string;
  return option.argParser((text, earlier: string | undefined) =>
    [...new Set([...(earlier?.split(',') ?? []), checkChoice(text, undefined)])].join(),
  );
}

export function addInput(command: Command, pipelines: readonly Pipeline[]): Command {
  command.addOption(pipelineOption(pipelines));
  for (const { name, help } of referenceTablesOf(pipelines)) command.addOption(repeatable(`--${name} <file>`, help));
  return command
    .addOption(
      repeatable(
        '--column <usual=actual>',
        'a renamed column, as in ORIGIN=from_airport; for words, the column to count',
      ),
    )
    .addOption(repeatable('--keep-column <name>', "one more column to keep as text, which SQL has as extra['NAME']"))
    .option('--ignore-offsets', 'read times as local, whatever UTC offset their writer stamped on them')
    .option('--writer-zone <zone>', 'undo the shift to UTC that a writer such as Spark made from this zone', zoneName)
    .addOption(checked('--limit <events>', 'stop after this many events, the earliest first', COUNT))
    .addOption(checked('--disorder <duration>', 'shuffle the events by up to this much, such as 60s', duration))
    .option('--again', 'count content again that has been sent before');
}

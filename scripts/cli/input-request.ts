import { referenceTablesOf } from '../../libs/input/named-source.ts';
import { PIPELINES } from '../../libs/pipelines/index.ts';
import type { Request } from '../../services/producer/request.ts';

/** Those of `addInput`. Each reference table has one too, under its name. */
export interface InputOptions {
  readonly pipeline?: string;
  readonly limit?: number;
  readonly disorder?: number;
  readonly again?: boolean;
}

export function requestOf(paths: readonly string[], options: InputOptions): Request {
  const byName = options as Readonly<Record<string, readonly string[] | undefined>>;
  return {
    paths,
    pipeline: PIPELINES.find(({ name }) => name === options.pipeline),
    referencePaths: new Map(referenceTablesOf(PIPELINES).map(({ name }) => [name, byName[name] ?? []])),
    limit: options.limit,
    disorderMs: options.disorder,
    again: options.again,
  };
}

#!/usr/bin/env node
import { CommanderError } from 'commander';
import { explainMissingPackage, OperationError, UsageError } from '../../libs/service/errors.ts';
import { loadPipelines } from '../../libs/topology/load-pipelines.ts';
import { choosePlugins } from './choose-plugins.ts';
import { printable } from './output/printable.ts';
import { createProgram } from './program.ts';

// `taxiway show ... | head` closes the pipe, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  const plugins = choosePlugins(process.argv.slice(2), process.env);
  if (plugins) process.env.TAXIWAY_PLUGINS = plugins;
  else delete process.env.TAXIWAY_PLUGINS;
  await createProgram(await loadPipelines(process.env)).parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(explainMissingPackage(error));
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isExplained = error instanceof UsageError || error instanceof OperationError;
  const text = isExplained ? error.message : ((error as Error).stack ?? String(error));
  process.stderr.write(`taxiway: ${printable(text, { keepLines: true })}\n`);
  return error instanceof UsageError ? 2 : 1;
}

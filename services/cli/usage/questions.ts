import { Command, Option } from 'commander';
import { eventRelationsOf } from '../../../libs/streams/relation.ts';
import { addConfig, addOutput, COUNT, checked, repeatable, whereOption } from '../options.ts';
import type { Usage } from './usage.ts';

/** They say how files are sent, and not how they are read. */
const SENDING_FLAGS = ['--limit', '--disorder', '--again'];

export function declareQuestions({ command, runs, addInput, pipelines }: Usage): void {
  const query = command(
    'query [select]',
    "run a SELECT in DuckDB's SQL on the events; without one, list the relations",
  );
  query.addOption(repeatable('--input <path>', 'read this file or folder instead, with no servers; may be repeated'));
  for (const option of addInput(new Command()).options)
    if (!SENDING_FLAGS.includes(option.long as string)) query.addOption(option.helpGroup('With --input:'));
  runs(addOutput(addConfig(query)), () => import('../commands/query.ts'));

  const relations = pipelines.flatMap(eventRelationsOf).map(({ name }) => name);
  runs(
    addOutput(addConfig(command('explain <table>', 'print the events behind a row or finding, with file and line')))
      .addOption(whereOption())
      .addOption(new Option('--as <relation>', 'such as flights, for whole flights').choices([...new Set(relations)]))
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many', COUNT)),
    () => import('../commands/explain.ts'),
  );
}

import { Command, Option } from 'commander';
import { UsageError } from '../../../libs/service/errors.ts';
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
  const reading = addInput(new Command()).options.filter(({ long }) => !SENDING_FLAGS.includes(long as string));
  for (const option of reading) query.addOption(option.helpGroup('With --input:'));
  query.hook('preAction', () => {
    const idle = query.opts().input ? undefined : reading.find((option) => option.attributeName() in query.opts());
    if (idle)
      throw new UsageError(`${idle.long} needs --input. The stored events are as \`taxiway produce\` has read them.`);
  });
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

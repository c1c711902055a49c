import { Argument, Option } from 'commander';
import { referenceTablesOf } from '../../../libs/input/named-source.ts';
import { wholeNumber } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { DAY_MS, formatDay } from '../../../libs/streams/time.ts';
import { addConfig, addOutput, COUNT, checked, repeatable } from '../options.ts';
import type { Usage } from './usage.ts';

function dayOption(flag: string, help: string): Option {
  return new Option(`${flag} <day>`, help).argParser((text) => {
    const day = Date.parse(`${text}T00:00:00Z`) / DAY_MS;
    if (Number.isInteger(day) && formatDay(day) === text) return day;
    throw new UsageError(`${flag} must be a day such as 2008-01-15, not ${JSON.stringify(text)}.`);
  });
}

export function declareInput({ pipelines, command, runs, addSettings, addInput }: Usage): void {
  const pipelineOption = (help: string): Option =>
    new Option('--pipeline <name>', help).choices(pipelines.map(({ name }) => name));
  runs(
    addSettings(addInput(command('produce [paths...]', 'send files, folders or - (standard input) as one feed')))
      .option('--wait', 'return when the results are in MySQL')
      .option('--notify', 'post the spells of these files to the webhooks, as those of the live feed are')
      .addOption(repeatable('--replace <feed-or-file>', 'take this out in the same step; may be repeated'))
      .option('--dry-run', 'say what would change, and change nothing')
      .addOption(checked('--speed <factor>', 'replay in event time: 600 is ten minutes a second', COUNT))
      .addOption(
        new Option('--live', 'forward event lines from - to the live feed as they come').conflicts([
          'speed',
          'disorder',
          'again',
          'replace',
          'dryRun',
        ]),
      )
      .addOption(
        new Option('--demo', 'send a few days of synthetic data instead of files').conflicts([
          'live',
          'pipeline',
          'replace',
        ]),
      ),
    () => import('../commands/produce.ts'),
  );
  runs(
    addConfig(command('remove <feed-or-file...>', 'take feeds, single files of them, or "live" out of every result'))
      .addOption(dayOption('--from', 'of "live", only the events from this day on'))
      .addOption(dayOption('--to', 'of "live", only those up to this day, which is included'))
      .addOption(pipelineOption('of "live", only this kind of input'))
      .option('--yes', 'do not ask')
      .option('--dry-run', 'say what would change, and change nothing')
      .option('--wait', 'return when the rows have left MySQL, and say how many'),
    () => import('../commands/remove.ts'),
  );
  const reprocess = command('reprocess', 'work the results out again, with the settings and reference data in force');
  for (const { name, help } of referenceTablesOf(pipelines)) reprocess.addOption(repeatable(`--${name} <file>`, help));
  runs(
    addSettings(reprocess)
      .addOption(dayOption('--from', 'only from this day on, such as 2008-01-15'))
      .addOption(dayOption('--to', 'only up to this day, which is included'))
      .addOption(pipelineOption('only this kind of input'))
      .option('--dry-run', 'say what would be replayed, and change nothing')
      .option('--wait', 'return when the results are in MySQL, and say how many rows have changed'),
    () => import('../commands/reprocess.ts'),
  );
  runs(
    addOutput(
      addSettings(
        addInput(command('run [paths...]', 'compute a table from files in this process, with no servers')),
      ).requiredOption('--show <table>', 'the table or view to print'),
    ),
    () => import('../commands/run.ts'),
  );
  runs(
    command('generate', 'write seeded synthetic data')
      .addArgument(
        new Argument('[dataset]', 'what to write')
          .choices(['flights', 'planes', 'taxi', 'zones', 'words'])
          .default('flights'),
      )
      .addOption(checked('--days <count>', 'how many days', wholeNumber(1, 36_500)).default(4))
      .addOption(
        checked('--per-day <rows>', 'rows a day; 19500 flights resemble a real day', wholeNumber(1, 10_000_000)),
      )
      .option('--from <day>', 'the first day, such as 2024-01-01 (default: the data ends two days ago)')
      .addOption(
        checked('--seed <number>', 'the same seed gives the same data', wholeNumber(0, 2 ** 32 - 1)).default(1),
      )
      .option('--out <file>', 'write here instead of stdout; a name that ends in .gz is gzipped'),
    () => import('../commands/generate.ts'),
  );
}

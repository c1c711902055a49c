import { Argument, Option } from 'commander';
import { wholeNumber } from '../../../libs/service/environment.ts';
import { COUNT, checked, formatOption } from '../options.ts';
import type { Usage } from './usage.ts';

export function declareInput({ command, runs, addSettings, addInput }: Usage): void {
  runs(
    addSettings(addInput(command('produce [paths...]', 'send files, folders or - (standard input) as one feed')))
      .option('--wait', 'return when the results are in MySQL')
      .addOption(checked('--speed <factor>', 'replay in event time: 600 is ten minutes a second', COUNT))
      .addOption(
        new Option('--live', 'forward event lines from - to the live feed as they come').conflicts([
          'speed',
          'disorder',
          'again',
        ]),
      )
      .addOption(
        new Option('--demo', 'send a few days of synthetic data instead of files').conflicts(['live', 'pipeline']),
      ),
    () => import('../commands/produce.ts'),
  );
  runs(
    addSettings(addInput(command('run <paths...>', 'compute a table from files in this process, with no servers')))
      .requiredOption('--show <table>', 'the table or view to print')
      .addOption(formatOption()),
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

import { Option } from 'commander';
import { addConfig, COUNT, checked, formatOption, repeatable } from '../options.ts';
import type { Usage } from './usage.ts';

export function declareResults({ command, runs }: Usage): void {
  runs(
    addConfig(command('show [table]', 'print a table or view from MySQL; without a name, list them'))
      .addOption(repeatable('--where <filter>', "keep rows such as state=NY or 'day>=2008-01-15'; may be repeated"))
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many', COUNT).default(50))
      .addOption(new Option('--all', 'print every row').conflicts('limit'))
      .addOption(formatOption()),
    () => import('../commands/show.ts'),
  );
  runs(
    addConfig(command('anomalies', 'print the anomaly topics from the start'))
      .option('--follow', 'keep listening; JSON is then one object a line')
      .addOption(formatOption()),
    () => import('../commands/anomalies.ts'),
  );
  runs(
    addConfig(command('rejected', 'print the records that were refused, with reason and origin'))
      .option('--late', 'print the late events instead')
      .addOption(formatOption()),
    () => import('../commands/rejected.ts'),
  );
  runs(
    addConfig(command('refill', 'make the tables equal to the results topics again')).option(
      '--prune',
      'delete rows that the topics lack, even if a topic was remade or has lost its start',
    ),
    () => import('../commands/refill.ts'),
  );
}

import { Option } from 'commander';
import { addConfig, COUNT, checked, formatOption, repeatable } from '../options.ts';
import type { Usage } from './usage.ts';

function whereOption(): Option {
  return repeatable(
    '--where <filter>',
    "keep rows such as state=NY or 'state=NY and day>=2008-01-15'; may be repeated",
  );
}

export function declareResults({ command, runs }: Usage): void {
  runs(
    addConfig(command('show [table]', 'print a table or view; without a name, list them'))
      .addOption(whereOption())
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many', COUNT).default(50))
      .addOption(new Option('--all', 'print every row').conflicts('limit'))
      .addOption(new Option('--from <database>', 'where to read it').choices(['mysql', 'cassandra']).default('mysql'))
      .addOption(formatOption()),
    () => import('../commands/show.ts'),
  );
  runs(
    addConfig(command('anomalies', 'print the anomaly topics from the start'))
      .addOption(whereOption())
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many', COUNT))
      .addOption(
        new Option('--follow', 'keep listening, and show withdrawals; JSON is then one object a line').conflicts(
          'sort',
        ),
      )
      .addOption(formatOption()),
    () => import('../commands/anomalies.ts'),
  );
  runs(
    addConfig(command('sql [query]', "run a query on MySQL; without one, open the database's own client")).addOption(
      formatOption(),
    ),
    () => import('../commands/sql.ts'),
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

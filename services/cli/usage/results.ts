import { Option } from 'commander';
import { addConfig, addOutput, COUNT, checked, whereOption } from '../options.ts';
import { declareFindings } from './findings.ts';
import type { Usage } from './usage.ts';

export function declareResults(usage: Usage): void {
  const { command, runs } = usage;
  runs(
    addOutput(addConfig(command('show [table]', 'print a table or view; without a name, list them')))
      .addOption(whereOption())
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many (default: 50 of the table format)', COUNT))
      .addOption(new Option('--all', 'print every row').conflicts('limit'))
      .addOption(new Option('--from <database>', 'where to read it').choices(['mysql', 'cassandra']).default('mysql')),
    () => import('../commands/show.ts'),
  );
  declareFindings(usage);
  runs(
    addOutput(addConfig(command('sql [query]', "run a query on MySQL; without one, open the database's own client"))),
    () => import('../commands/sql.ts'),
  );
  runs(
    addOutput(addConfig(command('rejected', 'print the records that were refused, with reason and origin'))).option(
      '--late',
      'print the late events instead',
    ),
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

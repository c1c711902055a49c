import { type Command, Option } from 'commander';
import { addConfig, addOutput, COUNT, checked, whereOption } from '../options.ts';
import type { Usage } from './usage.ts';

function addChoice(command: Command, since: string): Command {
  return addOutput(addConfig(command))
    .addOption(whereOption())
    .option('--since <time>', `${since} this UTC time, day or month, or an age such as 6h`)
    .option('--sort <column>', 'sort by this first; column:desc for the highest first')
    .addOption(checked('--limit <rows>', 'print at most this many', COUNT))
    .addOption(
      new Option('--follow', 'keep listening, and show withdrawals; JSON is then one object a line').conflicts([
        'sort',
        'output',
      ]),
    );
}

export function declareFindings({ command, runs }: Usage): void {
  runs(
    addChoice(command('anomalies', 'print the anomaly topics from the start'), 'skip windows that begin before'),
    () => import('../commands/anomalies.ts'),
  );
  runs(
    addChoice(command('alerts', 'print the spells of trouble, in local time'), 'skip spells that were over by'),
    () => import('../commands/alerts.ts'),
  );
  runs(
    command('test-alert', 'post a test message to each webhook').option(
      '--webhook <url>',
      'try this one, and not those that are set',
    ),
    () => import('../commands/test-alert.ts'),
  );
}

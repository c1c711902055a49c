import { addConfig, formatOption } from '../options.ts';
import { declareFeeds } from './feeds.ts';
import type { Usage } from './usage.ts';

export function declareWatching(usage: Usage): void {
  const { command, runs } = usage;
  runs(
    addConfig(
      command('status', 'problems, services, lag, feeds, the files and settings in force, and counts of records'),
    )
      .option('--check', 'exit with 1 if there is a problem')
      .option('--all', 'list every feed and file, not only the latest')
      .addOption(formatOption()),
    () => import('../commands/status.ts'),
  );
  declareFeeds(usage);
}

import { addConfig, formatOption } from '../options.ts';
import { declareFeeds } from './feeds.ts';
import type { Usage } from './usage.ts';

export function declareWatching(usage: Usage): void {
  const { command, runs } = usage;
  runs(
    addConfig(command('status', "services, lag, each feed's clock, and counts of late and rejected records")).addOption(
      formatOption(),
    ),
    () => import('../commands/status.ts'),
  );
  declareFeeds(usage);
}

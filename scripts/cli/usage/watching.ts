import { addConfig, formatOption } from '../options.ts';
import type { Usage } from './usage.ts';

export function declareWatching({ command, runs }: Usage): void {
  runs(
    addConfig(command('status', "services, lag, each feed's clock, and counts of late and rejected records")).addOption(
      formatOption(),
    ),
    () => import('../commands/status.ts'),
  );
}

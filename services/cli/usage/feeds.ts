import { Option } from 'commander';
import { addConfig } from '../options.ts';
import type { Usage } from './usage.ts';

export function declareFeeds({ command, runs, pipelines }: Usage): void {
  runs(
    addConfig(command('end-feed <feed>', "close a feed's windows with what was sent; `live` then starts afresh"))
      .option('--wait', 'return when the results are in MySQL')
      .addOption(
        new Option('--pipeline <name>', "end only this pipeline's feed").choices(pipelines.map(({ name }) => name)),
      ),
    () => import('../commands/end-feed.ts'),
  );
}

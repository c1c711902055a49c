import { Argument } from 'commander';
import { CASSANDRA_SINK, SERVICE_NAMES, SERVICES } from '../services.ts';
import type { Usage } from './usage.ts';

export function declareOperations({ command, runs, addSettings }: Usage): void {
  runs(
    addSettings(
      command('service', `run a service in the foreground: ${[...SERVICE_NAMES, CASSANDRA_SINK].join(', ')}, or all`),
    ).addArgument(new Argument('<name>', 'which service').choices([...Object.keys(SERVICES), 'all'])),
    () => import('../commands/service.ts'),
  );
  runs(
    addSettings(command('setup', 'create the topics, schemas and tables, and exit')).option(
      '--accept-loss',
      'keep the results although input was lost, and stop reporting that',
    ),
    () => import('../commands/setup.ts'),
  );
  runs(
    addSettings(command('reset', 'empty the topics, the history, the state and the tables'))
      .option('--yes', 'do not ask')
      .option('--dry-run', 'list what would be emptied'),
    () => import('../commands/reset.ts'),
  );
}

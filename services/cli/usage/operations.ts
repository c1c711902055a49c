import { Argument } from 'commander';
import { addConfig, addOutput } from '../options.ts';
import { CASSANDRA_SINK, SERVICE_NAMES, SERVICES } from '../services.ts';
import type { Usage } from './usage.ts';

const CREATE_EXAMPLE = `
Example:
  taxiway create-table weather_by_airline --wait \\
    "SELECT airline, flight_date, sum(weather_delay_min) AS minutes FROM flight_events GROUP BY ALL"`;

export function declareOperations({ command, runs, addSettings }: Usage): void {
  runs(
    addConfig(command('create-table <name> [select]', "keep a SELECT's result as a table, filled from history"))
      .option('--file <path>', 'read the SELECT from a file, or - for standard input')
      .option('--replace', 'drop a table of that name first')
      .option('--wait', 'return when the table is filled')
      .addHelpText('after', CREATE_EXAMPLE),
    () => import('../commands/create-table.ts'),
  );
  runs(
    addConfig(command('drop-table <name>', 'remove a table of create-table, with its state and its topic'))
      .option('--yes', 'do not ask')
      .option('--dry-run', 'list what would be removed')
      .option('--wait', 'return when all is removed, as it always does'),
    () => import('../commands/drop-table.ts'),
  );
  runs(
    addOutput(addConfig(command('tables', 'list the tables of create-table, each with its SELECT'))),
    () => import('../commands/tables.ts'),
  );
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

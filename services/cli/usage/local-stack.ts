import type { Command } from 'commander';
import type { Usage } from './usage.ts';

function addCassandra(command: Command): Command {
  return command
    .option('--cassandra', 'write the results to Cassandra too, and start one unless CASSANDRA_URL is set')
    .option('--no-cassandra', "stop the stack's own Cassandra and its sink; the data stays");
}

export function declareLocalStack({ command, runs, addSettings }: Usage): void {
  runs(
    addSettings(addCassandra(command('start', 'start the local stack, send the demo and show its results'))),
    () => import('../commands/start.ts'),
  );
  runs(
    addSettings(addCassandra(command('up', 'start whatever of the local stack is not running'))),
    () => import('../commands/up.ts'),
  );
  runs(command('down', 'stop the local stack; the data stays'), () => import('../commands/down.ts'));
}

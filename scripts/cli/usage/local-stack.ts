import type { Usage } from './usage.ts';

export function declareLocalStack({ command, runs, addSettings }: Usage): void {
  runs(
    addSettings(command('start', 'start the local stack, send the demo and show its results')),
    () => import('../commands/start.ts'),
  );
  runs(
    addSettings(command('up', 'start whatever of the local stack is not running')),
    () => import('../commands/up.ts'),
  );
  runs(command('down', 'stop the local stack; the data stays'), () => import('../commands/down.ts'));
}

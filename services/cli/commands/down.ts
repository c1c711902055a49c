import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { localStack } from '../servers.ts';

export async function run({ env }: Invocation): Promise<void> {
  const wasRunning = await localStack(env).down(terminal.say);
  terminal.say(wasRunning ? 'Taxiway is down. The data stays.' : 'Taxiway was not running.');
}

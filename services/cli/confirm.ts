import { createInterface } from 'node:readline/promises';
import { OperationError, UsageError } from '../../libs/service/errors.ts';
import { printable } from './output/printable.ts';

/** Throws unless the person at the terminal says yes. */
export async function confirm(warning: string): Promise<void> {
  if (!process.stdin.isTTY) throw new UsageError(`${warning} Add --yes to go ahead, or --dry-run to list them.`);
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await prompt.question(`${printable(warning, { keepLines: true })} Go ahead? [y/N] `).catch(() => '');
  prompt.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new OperationError('Nothing was changed.');
}

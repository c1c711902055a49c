import { randomUUID } from 'node:crypto';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { readWebhooks } from '../../../libs/sinks/webhook/webhook.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { withServers } from '../servers.ts';

const BODY = JSON.stringify({
  type: 'test',
  table: null,
  row: null,
  text: 'This is a test. Alerts from Taxiway will appear here.',
});

/** It needs no server, and goes by what the local stack remembers unless it is told otherwise. */
export async function run({ env }: Invocation): Promise<void> {
  const webhooks = readWebhooks(withServers(env, []));
  if (webhooks.length === 0)
    throw new UsageError('There is no webhook. Name one with --webhook URL, or in TAXIWAY_WEBHOOKS.');
  const message = { id: `msg_test_${randomUUID()}`, body: BODY };
  const failures = await Promise.all(
    webhooks.map(async (webhook) => {
      const failure = await webhook.post(message);
      if (!failure) terminal.say(`${webhook.name} took the test message.`);
      return failure ? [`  ${webhook.name}: ${failure.why}`] : [];
    }),
  );
  const lines = failures.flat();
  if (lines.length > 0)
    throw new OperationError(
      [`${counted(lines.length, 'webhook')} did not take the test message.`, ...lines].join('\n'),
    );
}

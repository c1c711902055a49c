import { readStatus } from '../../../libs/deployment/status.ts';
import { PIPELINES } from '../../../libs/pipelines/index.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { endFeed } from '../../../services/producer/send-marks.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka } from '../servers.ts';

export function run({ args: [name = ''], env }: Invocation): Promise<void> {
  return onKafka(env, async (deployment) => {
    const status = (await readStatus(deployment)).feeds.find(({ feed }) => feed === name);
    const pipeline = PIPELINES.find((one) => one.name === status?.pipeline);
    if (!status || !pipeline)
      throw new UsageError(`There is no feed ${JSON.stringify(name)}; \`taxiway status\` lists them.`);
    if (status.state === 'live') throw new UsageError('The live feed has no end.');
    if (status.state === 'ended' || status.state === 'abandoned')
      return terminal.say(`Feed ${name} has ended already.`);
    await endFeed(deployment, pipeline, name);
    terminal.say(`Feed ${name} is ended. Its windows close with what had been sent.`);
  });
}

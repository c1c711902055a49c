import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { remove } from '../../../libs/history/changes/remove.ts';
import { waitAndSummarise } from '../changed-rows.ts';
import { confirm } from '../confirm.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { lookAtKafka, onKafka } from '../servers.ts';

interface Options {
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly wait?: boolean;
}

export function run({ args, options: { yes, dryRun, wait }, env }: Invocation<Options>): Promise<void> {
  return (dryRun ? lookAtKafka : onKafka)(env, async (deployment) => {
    await remove(kafkaStore(deployment), args, {
      reporter: terminal,
      isDryRun: dryRun,
      confirm: yes
        ? undefined
        : (files) => confirm(`These are to be taken out of every result:\n  ${files.join('\n  ')}\n`),
      wait: wait ? await waitAndSummarise(deployment, env) : undefined,
    });
    if (!wait && !dryRun)
      terminal.say('The removal is sent. The tables follow as the services get to it; --wait waits for that.');
  });
}

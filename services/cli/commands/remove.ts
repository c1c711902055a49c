import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { remove } from '../../../libs/history/changes/remove.ts';
import { waitAndSummarise } from '../changed-rows.ts';
import { confirm } from '../confirm.ts';
import { mentionStaleResults } from '../history-notes.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { lookAtKafka, onKafka } from '../servers.ts';

interface Options {
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly wait?: boolean;
  readonly from?: number;
  readonly to?: number;
  readonly pipeline?: string;
}

export function run({
  args,
  options: { yes, dryRun, wait, from, to, pipeline },
  env,
}: Invocation<Options>): Promise<void> {
  return (dryRun ? lookAtKafka : onKafka)(env, async (deployment) => {
    await remove(kafkaStore(deployment), args, {
      reporter: terminal,
      isDryRun: dryRun,
      from,
      to,
      pipeline: pipeline === undefined ? undefined : { name: pipeline },
      confirm: yes
        ? undefined
        : (files) => confirm(`These are to be taken out of every result:\n  ${files.join('\n  ')}\n`),
      wait: wait ? await waitAndSummarise(deployment, env) : undefined,
    });
    if (!wait && !dryRun)
      terminal.say('The removal is sent. The tables follow as the services get to it; --wait waits for that.');
    else if (wait) await mentionStaleResults(deployment);
  });
}

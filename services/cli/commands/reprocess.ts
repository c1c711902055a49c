import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { checkScope, reprocess, type Scope } from '../../../libs/history/changes/reprocess.ts';
import { withHistories } from '../../../libs/history/history.ts';
import { withParts } from '../../../libs/history/reading/request.ts';
import { applySettings, requireSettings } from '../apply-settings.ts';
import { waitAndSummarise } from '../changed-rows.ts';
import { mentionStaleResults } from '../history-notes.ts';
import { type InputOptions, requestOf } from '../input-request.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { localStack, onKafka } from '../servers.ts';

interface Options extends InputOptions, Pick<Scope, 'from' | 'to'> {
  readonly dryRun?: boolean;
  readonly wait?: boolean;
}

export function run(invocation: Invocation<Options>): Promise<void> {
  const { options, env, pipelines } = invocation;
  const { from, to, dryRun, wait } = options;
  const request = requestOf([], options, pipelines);
  const scopeOn = ({ topology }: Deployment): Scope => ({
    from,
    to,
    pipeline: topology.settings.pipelines.find(({ name }) => name === options.pipeline),
  });
  return withParts(request, terminal, async (parts) => {
    // Before the services are restarted, so that a refusal changes nothing.
    await onKafka(env, async (deployment) => {
      await withHistories(kafkaStore(deployment), (histories) => checkScope(histories, scopeOn(deployment)));
      await requireSettings(deployment, invocation);
    });
    if (!dryRun && localStack(env).describe()) await applySettings(invocation);
    await onKafka(env, async (deployment) => {
      await reprocess(kafkaStore(deployment), scopeOn(deployment), parts, {
        reporter: terminal,
        isDryRun: dryRun,
        wait: wait ? await waitAndSummarise(deployment, env) : undefined,
      });
      if (dryRun) return;
      if (!wait)
        terminal.say('The replay is sent. The tables follow as the services get to it; --wait waits for that.');
      // Until enrichment has planned the change, the old settings stay on record.
      if (wait) await mentionStaleResults(deployment);
    });
  });
}

import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { kafkaStore } from '../../../libs/deployment/kafka-store.ts';
import { identify, type ProduceOptions, produce } from '../../../libs/history/changes/produce.ts';
import { withHistories } from '../../../libs/history/history.ts';
import { type Part, type Request, withParts } from '../../../libs/history/reading/request.ts';
import { readLines } from '../../../libs/input/read-lines.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { forwardLive } from '../../producer/forward-live.ts';
import { applySettings } from '../apply-settings.ts';
import { awaitResults } from '../await-results.ts';
import { waitAndSummarise } from '../changed-rows.ts';
import { mentionDemoRows, sendDemo, withDemoParts } from '../demo.ts';
import { mentionStaleResults } from '../history-notes.ts';
import { type InputOptions, pathsOf, requestOf } from '../input-request.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka } from '../servers.ts';

interface Options extends InputOptions {
  readonly wait?: boolean;
  readonly speed?: number;
  readonly live?: boolean;
  readonly demo?: boolean;
  readonly replace?: readonly string[];
  readonly dryRun?: boolean;
  readonly notify?: boolean;
}

export async function run(invocation: Invocation<Options>): Promise<void> {
  const { env } = invocation;
  if (!env.TAXIWAY_HTTP_PORT) return send(invocation, undefined);
  // With a port the producer has probes and metrics, like the other services.
  const { createProbes } = await import('../../../libs/service/probes.ts');
  const probes = createProbes('producer', env, { isAlive: () => true, isReady: () => true });
  // In a service's container, as with `kubectl exec`, the port is that service's.
  await probes.listen().catch((error: Error) => terminal.warn(`${error.message} Going on without metrics.`));
  await send(invocation, probes.metrics).finally(() => probes.http.close());
}

async function send(invocation: Invocation<Options>, metrics: ProduceOptions['metrics']): Promise<void> {
  const { args, options, env, pipelines } = invocation;
  const { live, demo, speed, replace, dryRun } = options;
  const paths = live || demo ? args : pathsOf(args, options);
  const request = requestOf(live ? [] : paths, options, pipelines);
  checkUsage(paths, options, request);
  const sendParts = async (parts: Part[], parsed: Request): Promise<void> => {
    // Before the services are restarted, so that a refusal changes nothing.
    if (replace)
      await onKafka(env, (deployment) =>
        withHistories(kafkaStore(deployment), (all) => identify(all, parts, parsed, replace)),
      );
    if (!dryRun) await applySettings(invocation);
    await onKafka(env, async (deployment) => {
      const wait = live ? undefined : await waitOf(deployment, invocation);
      const sending = {
        reporter: terminal,
        speed,
        eventGapMs: parsed.eventGapMs,
        metrics,
        replace,
        isDryRun: dryRun,
        notifies: options.notify,
        wait,
      };
      if (demo) await sendDemo(deployment, parts, parsed, sending);
      else await produce(kafkaStore(deployment), parts, parsed, sending);
      if (live) await forward(deployment, request, invocation);
      if (dryRun) return;
      await mentionStaleResults(deployment);
      await mentionDemoRows(deployment);
    });
  };
  await (demo
    ? withDemoParts(pipelines, sendParts)
    : withParts(request, terminal, (parts) => sendParts(parts, request)));
}

async function waitOf(deployment: Deployment, { env, options }: Invocation<Options>): Promise<ProduceOptions['wait']> {
  if (!options.wait) return undefined;
  return options.replace ? waitAndSummarise(deployment, env) : (feeds) => awaitResults(deployment, { env, feeds });
}

async function forward(
  deployment: Deployment,
  { pipeline, limit }: Request,
  { env, options }: Invocation<Options>,
): Promise<void> {
  const lines = await forwardLive(deployment, readLines(process.stdin, terminal.warn), pipeline, limit);
  terminal.say(`Forwarded ${counted(lines, 'line')} to the live feed.`);
  if (options.wait) await awaitResults(deployment, { env });
}

function checkUsage(paths: readonly string[], { live, demo, replace }: Options, { referencePaths }: Request): void {
  if (live && paths.join() !== '-') throw new UsageError('--live reads standard input only: taxiway produce --live -');
  if (demo && paths.length > 0) throw new UsageError('--demo takes no files.');
  if (replace && paths.length === 0) throw new UsageError('Name the new files too: taxiway produce NEW --replace OLD');
  if (!demo && paths.length === 0 && [...referencePaths.values()].flat().length === 0) {
    throw new UsageError('Name the files or folders to send, or - for standard input; --demo sends synthetic data.');
  }
}

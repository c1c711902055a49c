import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { readLines } from '../../../libs/input/read-lines.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { settingsOf, variableOf } from '../../../libs/topology/settings.ts';
import { forwardLive } from '../../../services/producer/forward-live.ts';
import { type ProduceOptions, produce } from '../../../services/producer/produce.ts';
import { counted } from '../../../services/producer/reporter.ts';
import { type Part, type Request, withParts } from '../../../services/producer/request.ts';
import { awaitResults } from '../await-results.ts';
import { demoFeeds, mentionDemoRows, withDemoParts } from '../demo.ts';
import { type InputOptions, requestOf } from '../input-request.ts';
import { type Invocation, settingsIn } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { localStack, onKafka } from '../servers.ts';
import { bringUp } from './up.ts';

interface Options extends InputOptions {
  readonly wait?: boolean;
  readonly speed?: number;
  readonly live?: boolean;
  readonly demo?: boolean;
}

export async function run(invocation: Invocation<Options>): Promise<void> {
  const { env } = invocation;
  if (!env.TAXIWAY_HTTP_PORT) return send(invocation, undefined);
  // With a port the producer has probes and metrics, like the other services.
  const { createProbes } = await import('../../../libs/service/probes.ts');
  const probes = createProbes('producer', env, { isAlive: () => true, isReady: () => true });
  await probes.listen();
  await send(invocation, probes.metrics).finally(() => probes.http.close());
}

async function send(invocation: Invocation<Options>, metrics: ProduceOptions['metrics']): Promise<void> {
  const { args, options, env } = invocation;
  const request = requestOf(options.live ? [] : args, options, invocation.pipelines);
  checkUsage(args, options, request);
  const sendParts = async (parts: Part[], parsed: Request): Promise<void> => {
    await applySettings(invocation);
    await onKafka(env, async (deployment) => {
      if (options.demo) await sendDemo(deployment, parts, parsed, options.speed);
      else await produce(deployment, parts, parsed, { reporter: terminal, speed: options.speed, metrics });
      if (options.live) {
        const lines = await forwardLive(
          deployment,
          readLines(process.stdin, terminal.warn),
          request.pipeline,
          request.limit,
        );
        terminal.say(`Forwarded ${counted(lines, 'line')} to the live feed.`);
      }
      if (options.wait) await awaitResults(deployment);
      await mentionDemoRows(deployment);
    });
  };
  await (options.demo ? withDemoParts(sendParts) : withParts(request, terminal, (parts) => sendParts(parts, request)));
}

function checkUsage(paths: readonly string[], { live, demo }: Options, { referencePaths }: Request): void {
  if (live && paths.join() !== '-') throw new UsageError('--live reads standard input only: taxiway produce --live -');
  if (demo && paths.length > 0) throw new UsageError('--demo takes no files.');
  if (!demo && paths.length === 0 && [...referencePaths.values()].flat().length === 0) {
    throw new UsageError('Name the files or folders to send, or - for standard input; --demo sends synthetic data.');
  }
}

/** It is the services that process, so settings given here must reach them. */
async function applySettings({ env, pipelines, settingFlags }: Invocation<Options>): Promise<void> {
  const stack = localStack(env);
  if (!stack.describe()) {
    const ignored = settingFlags.filter(
      (flag) => !['--topics', '--group', '--partitions', '--replicas'].includes(flag),
    );
    if (ignored.length > 0) terminal.warn(`${ignored.join(', ')}: set on the services, not here; this has no effect.`);
    return;
  }
  const running: Environment = stack.environment({}, []);
  const given = settingsIn(env, pipelines);
  const differs = settingsOf(pipelines).some((setting) => {
    const text = given[variableOf(setting)];
    return text !== undefined && text !== (running[variableOf(setting)] ?? setting.default);
  });
  if (differs) await bringUp(env);
}

/** Another day's demo would overlap this one's days, so there is only ever one. */
export async function sendDemo(
  deployment: Deployment,
  parts: readonly Part[],
  request: Request,
  speed?: number,
): Promise<void> {
  const sent = await demoFeeds(deployment);
  const missing = parts.filter(
    ({ pipeline }) => !sent.some((feed) => feed.pipeline === pipeline.name && feed.state !== 'SENDING'),
  );
  if (missing.length === 0) terminal.say('The demo has been sent before.');
  await produce(deployment, missing, request, { reporter: terminal, speed });
}

import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readHistoryStatus } from '../../libs/deployment/history-status.ts';
import { jobSettingsOf } from '../../libs/history/catalogue/job-settings.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { settingsOf, variableOf } from '../../libs/topology/settings.ts';
import { bringUp } from './commands/up.ts';
import { type Invocation, settingsIn } from './invocation.ts';
import { terminal } from './output/terminal.ts';
import { localStack } from './servers.ts';

/** These say where the topics are, so they matter to a command too. */
const OF_THE_TOPICS = ['--topics', '--group', '--partitions', '--replicas'];

/** It is the services that process, so settings given to a command must reach them. */
export async function applySettings({ env, pipelines, settingFlags }: Invocation): Promise<void> {
  const stack = localStack(env);
  if (!stack.describe()) {
    const ignored = settingFlags.filter((flag) => !OF_THE_TOPICS.includes(flag));
    if (ignored.length > 0) terminal.warn(`${ignored.join(', ')}: set on the services, not here; this has no effect.`);
    return;
  }
  const running: Environment = stack.environment({}, []);
  const given = settingsIn(env, pipelines);
  const differs = settingsOf(pipelines).some((setting) => {
    const text = given[variableOf(setting)];
    return text !== undefined && text !== (running[variableOf(setting)] ?? setting.default);
  });
  if (differs || stack.hasOtherPlugins(env)) await bringUp(env);
}

/** For services that a command cannot restart: throws if they would work with other settings than those typed. */
export async function requireSettings(deployment: Deployment, { env, settingFlags }: Invocation): Promise<void> {
  if (localStack(env).describe()) return;
  const { settings } = await readHistoryStatus(deployment);
  const others = deployment.topology.pipelines.flatMap(({ pipeline }, index) => {
    const wanted = jobSettingsOf(pipeline, deployment.topology.settings);
    const { jobsOn = [], parameters = {} } = settings[index] ?? {};
    const names = Object.keys(wanted.parameters).filter((name) => wanted.parameters[name] !== parameters[name]);
    return Object.keys(wanted.jobs).join() === jobsOn.join() ? names : [...names, 'jobs'];
  });
  const flags = settingFlags.filter((flag) => others.includes(flag.slice(2)));
  if (flags.length === 0) return;
  throw new UsageError(
    `The services run with another ${flags.join(' and ')}. Restart them with the new value, then run \`taxiway reprocess\`. Nothing was changed.`,
  );
}

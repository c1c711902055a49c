import * as v from 'valibot';
import type { Mode } from '../engine/aggregate/trigger.ts';
import { JOBS, PIPELINES } from '../pipelines/index.ts';
import {
  choice,
  duration,
  type Environment,
  matching,
  parseValue,
  type ValueKind,
  wholeNumber,
} from '../service/environment.ts';
import type { Parameter, Parameters } from '../streams/parameter.ts';

/** Its flag is `--<name>`, and its variable `TAXIWAY_<NAME>`. */
export interface Setting<T = unknown> {
  readonly name: string;
  readonly help: string;
  /** As a user would type it. */
  readonly default?: string;
  readonly kind: ValueKind<T>;
}

export interface Settings {
  readonly mode: Mode;
  readonly jobs: ReadonlySet<string>;
  /** Undefined: as the input topic has, or the default for a new one. */
  readonly partitions: number | undefined;
  readonly replicas: number | undefined;
  /** From default name to the name in use. */
  readonly topicNames: ReadonlyMap<string, string>;
  readonly group: string;
  readonly idleTimeoutMs: number;
  readonly parameters: Parameters;
}

export const DEFAULT_PARTITIONS = 4;

const JOB_NAMES = JOBS.map(({ name }) => name);

function listOf<T>(item: ValueKind<T>): ValueKind<T[]> {
  const split = (text: string): string[] => text.split(',').map((part) => part.trim());
  return {
    expected: `${item.expected}, or several with commas between`,
    schema: v.pipe(v.string(), v.transform(split), v.array(item.schema)),
  };
}

const MODE = {
  name: 'mode',
  help: 'A: results as early as possible, then updated. C: only complete results',
  default: 'A',
  kind: choice('A', 'C'),
};
const JOB_LIST = {
  name: 'jobs',
  help: `the jobs that run, all by default: ${JOB_NAMES.join(', ')}`,
  kind: listOf(choice(...JOB_NAMES)),
};
const PARTITIONS = {
  name: 'partitions',
  help: `partitions of new topics, ${DEFAULT_PARTITIONS} by default`,
  kind: wholeNumber(1, 256),
};
const REPLICAS = {
  name: 'replicas',
  help: 'copies of new topics; by default one for each broker, up to 3',
  kind: wholeNumber(1, 9),
};
const TOPICS = {
  name: 'topics',
  help: 'other names for topics, such as flight-events=my-flights',
  kind: listOf(matching(/^[\w.-]+=[\w.-]{1,200}$/, 'default-name=new-name')),
};
const GROUP = {
  name: 'group',
  help: 'prefix of the consumer groups',
  default: 'taxiway',
  kind: matching(/^[\w.-]{1,200}$/, 'letters, digits, dots and dashes'),
};
const IDLE_TIMEOUT = {
  name: 'idle-timeout',
  help: "how long a quiet partition holds the live feed's clock back",
  default: '10s',
  kind: duration,
};

const PARAMETERS: readonly Parameter[] = [
  ...new Set(JOBS.flatMap((job) => (job.kind === 'detector' ? job.parameters : []))),
  ...PIPELINES.map(({ liveDisorder }) => liveDisorder),
];

function settingOf(parameter: Parameter): Setting<number> {
  return { ...parameter, kind: parameter.kind === 'duration' ? duration : wholeNumber(1, parameter.kind.max) };
}

export const SETTINGS: readonly Setting[] = [
  MODE,
  ...PARAMETERS.map(settingOf),
  IDLE_TIMEOUT,
  JOB_LIST,
  PARTITIONS,
  REPLICAS,
  TOPICS,
  GROUP,
];

export function variableOf({ name }: { readonly name: string }): string {
  return `TAXIWAY_${name.toUpperCase().replaceAll('-', '_')}`;
}

/** Checks every setting, so that a mistake shows at the start. */
export function readSettings(env: Environment): Settings {
  const given = <T>(setting: Setting<T>): T | undefined => {
    const text = env[variableOf(setting)] || setting.default;
    return text === undefined ? undefined : parseValue(setting.kind, text, variableOf(setting));
  };
  const values = new Map(PARAMETERS.map((parameter) => [parameter.name, given(settingOf(parameter))]));
  return {
    mode: given(MODE) as Mode,
    jobs: new Set(given(JOB_LIST) ?? JOB_NAMES),
    partitions: given(PARTITIONS),
    replicas: given(REPLICAS),
    topicNames: new Map(given(TOPICS)?.map((pair) => pair.split('=') as [string, string])),
    group: given(GROUP) as string,
    idleTimeoutMs: given(IDLE_TIMEOUT) as number,
    parameters: ({ name }) => values.get(name) as number,
  };
}

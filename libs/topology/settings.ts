import * as v from 'valibot';
import type { Mode } from '../engine/aggregate/trigger.ts';
import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import {
  choice,
  duration,
  type Environment,
  matching,
  parseValue,
  type ValueKind,
  wholeNumber,
} from '../service/environment.ts';
import type { Parameter, ParameterValues } from '../streams/parameter.ts';
import { jobsOf } from './schema.ts';

/** Its flag is `--<name>`, and its variable as a rule `TAXIWAY_<NAME>`. */
export interface Setting<T = unknown> {
  readonly name: string;
  readonly help: string;
  /** As a user would type it. */
  readonly default?: string;
  readonly kind: ValueKind<T>;
  /** Its flag may be repeated. The variable is named in the plural, and has the values with spaces between. */
  readonly isRepeatable?: boolean;
}

export interface Settings {
  readonly pipelines: readonly Pipeline[];
  readonly mode: Mode;
  readonly jobs: ReadonlySet<string>;
  /** Undefined: as the input topic has, or the default for a new one. */
  readonly partitions: number | undefined;
  readonly replicas: number | undefined;
  /** From default name to the name in use. */
  readonly topicNames: ReadonlyMap<string, string>;
  readonly group: string;
  readonly idleTimeoutMs: number;
  /** Infinity for never. */
  readonly closeAfterMs: number;
  /** Infinity for ever. */
  readonly liveRetentionMs: number;
  readonly parameters: ParameterValues;
}

export const DEFAULT_PARTITIONS = 4;

function listOf<T>(item: ValueKind<T>): ValueKind<T[]> {
  const split = (text: string): string[] => text.split(',').map((part) => part.trim());
  return {
    expected: `${item.expected}, or several with commas between`,
    schema: v.pipe(v.string(), v.transform(split), v.array(item.schema)),
  };
}

/** The word stands for Infinity. */
function durationOr(word: string): ValueKind<number> {
  const endless = v.pipe(
    v.literal(word),
    v.transform(() => Infinity),
  );
  return { expected: `${duration.expected}, or ${word}`, schema: v.union([duration.schema, endless]) };
}

const MODE = {
  name: 'mode',
  help: 'A: results as early as possible, then updated. C: only complete results',
  default: 'A',
  kind: choice('A', 'C'),
};
function jobNamesOf(pipelines: readonly Pipeline[]): string[] {
  return jobsOf(pipelines).map(({ name }) => name);
}

function jobListOf(pipelines: readonly Pipeline[]): Setting<string[]> {
  const names = jobNamesOf(pipelines);
  return {
    name: 'jobs',
    help: `the jobs that run, all by default: ${names.join(', ')}`,
    kind: listOf(choice(...names)),
  };
}

const PARTITIONS = {
  name: 'partitions',
  help: `partitions of new topics, ${DEFAULT_PARTITIONS} by default`,
  kind: wholeNumber(1, 256),
};
const REPLICAS = {
  name: 'replicas',
  help: 'how many brokers keep a copy of each new topic; by default all, up to 3',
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
const CLOSE_AFTER: Setting<number> = {
  name: 'close-after',
  help: 'end the live feed, as `end-feed live` does, after this long without an event',
  default: 'never',
  kind: durationOr('never'),
};
const LIVE_RETENTION: Setting<number> = {
  name: 'live-retention',
  help: 'how long live events stay in history',
  default: 'forever',
  kind: durationOr('forever'),
};

/** Only the notifier reads it, so it is not among the `Settings`. */
export const WEBHOOK: Setting<URL[]> = {
  name: 'webhook',
  help: 'a URL to post alerts to, or "none"; may be repeated',
  isRepeatable: true,
  kind: {
    expected: 'URLs that begin with https:// or http://, or none',
    isSecret: true,
    schema: v.pipe(
      v.string(),
      v.transform((text) => (text === 'none' ? [] : text.split(/,?\s+|,(?=https?:)/))),
      v.array(v.pipe(v.string(), v.regex(/^https?:\/\//i), v.url())),
      v.mapItems((url) => new URL(url)),
    ),
  },
};

function parametersOf(pipelines: readonly Pipeline[]): Parameter[] {
  return [
    ...new Set(jobsOf(pipelines).flatMap((job) => (job.kind === 'detector' ? job.parameters : []))),
    ...pipelines.map(({ liveDisorder }) => liveDisorder),
  ];
}

function settingOf(parameter: Parameter): Setting<number> {
  return { ...parameter, kind: parameter.kind === 'duration' ? duration : wholeNumber(1, parameter.kind.max) };
}

export function settingsOf(pipelines: readonly Pipeline[]): Setting[] {
  return [
    MODE,
    ...parametersOf(pipelines).map(settingOf),
    IDLE_TIMEOUT,
    CLOSE_AFTER,
    LIVE_RETENTION,
    WEBHOOK,
    jobListOf(pipelines),
    PARTITIONS,
    REPLICAS,
    TOPICS,
    GROUP,
  ];
}

/** Those of the built-in pipelines. */
export const SETTINGS: readonly Setting[] = settingsOf(PIPELINES);

export function variableOf({ name, isRepeatable }: Pick<Setting, 'name' | 'isRepeatable'>): string {
  return `TAXIWAY_${name.toUpperCase().replaceAll('-', '_')}${isRepeatable ? 'S' : ''}`;
}

/** Checks every setting, so that a mistake shows at the start. */
export function readSettings(env: Environment, pipelines: readonly Pipeline[] = PIPELINES): Settings {
  const given = <T>(setting: Setting<T>): T | undefined => {
    const text = env[variableOf(setting)] || setting.default;
    return text === undefined ? undefined : parseValue(setting.kind, text, variableOf(setting));
  };
  const values = new Map(parametersOf(pipelines).map((parameter) => [parameter.name, given(settingOf(parameter))]));
  return {
    pipelines,
    mode: given(MODE) as Mode,
    jobs: new Set(given(jobListOf(pipelines)) ?? jobNamesOf(pipelines)),
    partitions: given(PARTITIONS),
    replicas: given(REPLICAS),
    topicNames: new Map(given(TOPICS)?.map((pair) => pair.split('=') as [string, string])),
    group: given(GROUP) as string,
    idleTimeoutMs: given(IDLE_TIMEOUT) as number,
    closeAfterMs: given(CLOSE_AFTER) as number,
    liveRetentionMs: given(LIVE_RETENTION) as number,
    parameters: ({ name }) => values.get(name) as number,
  };
}

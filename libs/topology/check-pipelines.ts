import { codecOf } from '../avro/codec.ts';
import { markEvent, type Pipeline } from '../pipelines/pipeline.ts';
import { duration, parseValue, wholeNumber } from '../service/environment.ts';
import { UsageError } from '../service/errors.ts';
import { tablesOf } from '../streams/detector.ts';
import { feedFields } from '../streams/feed.ts';
import type { Parameter } from '../streams/parameter.ts';
import { faultsOfJob, missingFunctions, NAME } from './check-jobs.ts';
import { relationsOf } from './schema.ts';
import { settingsOf } from './settings.ts';

const OWN_TOPICS = ['rejected-records', 'late-events'];
const OWN_PREFIX = /^taxiway[-_]/i;

/** Throws for the first mistake, with the name of the job or pipeline and the cure. */
export function checkPipelines(pipelines: readonly Pipeline[]): void {
  checkEach(pipelines);
  checkNames(pipelines);
}

/** All but whether their names clash. */
export function checkEach(pipelines: readonly Pipeline[]): void {
  for (const pipeline of pipelines) {
    refuseFirst(`The pipeline ${pipeline.name}`, faultsOfPipeline(pipeline));
    for (const job of pipeline.jobs) {
      if (job?.kind !== 'aggregate' && job?.kind !== 'detector') {
        throw new UsageError(`A job of the pipeline ${pipeline.name} must be made by aggregate() or detector().`);
      }
      refuseFirst(`The job ${job.name}`, faultsOfJob(job));
      if (job.kind === 'detector') refuseFirst(`The job ${job.name}`, job.parameters.flatMap(faultsOfParameter));
    }
  }
}

function refuseFirst(subject: string, faults: Iterable<string>): void {
  for (const fault of faults) throw new UsageError(`${subject} ${fault}.`);
}

function* faultsOfPipeline(pipeline: Pipeline): Iterable<string> {
  for (const member of ['name', 'topicPrefix'] as const) {
    if (!NAME.test(pipeline[member] ?? '')) yield `needs a \`${member}\` of letters, digits and dashes`;
  }
  yield* missingFunctions(pipeline, ['enrich', 'identify']);
  for (const fault of missingFunctions(pipeline.source, ['lookup', 'parseLine'])) yield `${fault} in its \`source\``;
  if (pipeline.liveDisorder?.kind !== 'duration') yield "needs `liveDisorder`, a parameter of the kind 'duration'";
  yield* faultsOfParameter(pipeline.liveDisorder);
  const fields: { name: string; type: { symbols?: string[] } }[] = Object(pipeline.eventShape?.schema).fields ?? [];
  if (!fields.find(({ name }) => name === 'kind')?.type.symbols?.includes('MARK')) {
    yield "needs an `eventShape` with a `kind` such as `avro.oneOf('TripKind', ['TRIP', 'MARK'])`";
  }
  if (Object.keys(feedFields).some((needed) => !fields.some(({ name }) => name === needed))) {
    yield 'needs `...feedFields` in its `eventShape`';
  }
  const mark = markEvent(pipeline, '', 0, { type: 'END', references: [] });
  const lacking = fields.find(({ name }) => Object(mark)[name] === undefined);
  if (lacking) yield `needs a value for ${lacking.name} in \`markFields\``;
  try {
    codecOf(pipeline.eventShape).encode(mark);
  } catch (error) {
    yield `has \`markFields\` that do not fit its \`eventShape\`: ${(error as Error).message}`;
  }
  for (const gap of pipeline.gaps ?? []) {
    const unknown = gap.jobs.find((name) => !pipeline.jobs.some((job) => job?.name === name));
    if (unknown) yield `names ${unknown} in its \`gaps\`, and has no such job`;
  }
}

function faultsOfParameter(parameter: Parameter): string[] {
  if (!/^[a-z][a-z0-9-]*$/.test(parameter?.name ?? '')) return ['needs a name such as bike-window for each parameter'];
  try {
    const { kind, name } = parameter;
    parseValue(kind === 'duration' ? duration : wholeNumber(1, kind.max), parameter.default, `The default of ${name}`);
    return [];
  } catch (error) {
    const cure = error instanceof UsageError ? error.message.slice(0, -1) : "Write `default: '5', kind: { max: 100 }`";
    return [`has a parameter ${parameter.name} that cannot be read. ${cure}`];
  }
}

export function checkNames(pipelines: readonly Pipeline[]): void {
  const tables = pipelines.flatMap(({ jobs }) => [...new Set(jobs.flatMap(tablesOf))]);
  const namesOf = (things: readonly { readonly name: string }[]): string[] => things.map(({ name }) => name);
  const topics = [
    ...pipelines.flatMap(({ topicPrefix }) => [`${topicPrefix}-events`, `${topicPrefix}-reference`]),
    ...tables.map(({ topic }) => topic),
  ];
  const relations = namesOf(relationsOf(pipelines));
  const references = pipelines.flatMap(({ source }) => source.references ?? []);
  const groups = {
    pipelines: namesOf(pipelines),
    jobs: namesOf(pipelines.flatMap(({ jobs }) => jobs)),
    'tables or views': relations,
    topics: [...OWN_TOPICS, ...topics],
    flags: namesOf([...settingsOf(pipelines), ...references]),
  };
  for (const [things, names] of Object.entries(groups)) {
    const lowered = names.map((name) => name.toLowerCase());
    const twice = names.find((name, index) => lowered.indexOf(name.toLowerCase()) < index);
    if (twice) throw new UsageError(`Two ${things} have the name ${twice}. Give yours another.`);
  }
  const taken = [...relations, ...topics].find((name) => OWN_PREFIX.test(name));
  if (taken) throw new UsageError(`The name ${taken} starts as Taxiway's own topics and tables do. Give it another.`);
}

/** Compares the topics as they are with those that the state belongs to. No I/O. */

import type { Topic } from '../engine/task/task.ts';
import { type Mend, mendsFor } from '../kafka/topic-settings.ts';
import { type FaultKind, RESET_CURE } from '../runtime/ledger.ts';
import type { AdoptedTopic, RecordedFault } from '../runtime/ledger-entry.ts';
import type { Settings } from '../topology/settings.ts';
import { type PipelineTopics, Topology } from '../topology/topology.ts';
import type { InspectedTopic, Inspection } from './inspect-topics.ts';

export interface TopicFault {
  /** With `refused-topic` and `unfit-state` no work is done. With the others it goes on, and results may be short. */
  readonly kind: FaultKind;
  readonly topic: string;
  /** Whole sentences, as is the cure. */
  readonly cause: string;
  readonly cure: string;
  /** When it was recorded; null for what the topics show right now. */
  readonly at: number | null;
}

export interface Verdict {
  /** The topics as they should be. */
  readonly wanted: Topology;
  /** As much of that as exists. */
  readonly topology: Topology;
  readonly refusals: readonly TopicFault[];
  readonly missing: readonly Topic[];
  readonly tooSmall: readonly Topic[];
  readonly mends: readonly Mend[];
  /** What the ledger must be told, once all else is in order. */
  readonly adoptions: ReadonlyMap<string, AdoptedTopic>;
  /** What went with an input or result topic that was deleted. The ledger is told with the adoption of its successor. */
  readonly losses: readonly TopicFault[];
}

const CURES: Partial<Record<FaultKind, string>> = {
  'lost-input':
    '`taxiway reprocess` counts files again; live events must be sent again. Then `taxiway setup --accept-loss` ' +
    'clears this report. Or start afresh with `taxiway reset`.',
  'lost-results': `${RESET_CURE} Or keep the tables as they are, and clear this report: \`taxiway setup --accept-loss\`.`,
};
/** Every task writes a few records when it starts; a changelog longer than this has seen work. */
const WORKED_OFFSETS = 16;

export function faultOf(kind: FaultKind, topic: string, cause: string, at: number | null = null): TopicFault {
  return { kind, topic, cause, cure: CURES[kind] ?? RESET_CURE, at };
}

export function recordedFaultOf({ kind, topic, cause, at }: RecordedFault): TopicFault {
  return faultOf(kind as FaultKind, topic, cause, at);
}

export function mendFaultOf({ topic, settings, harm }: Mend, why?: string): TopicFault {
  const wanted = Object.entries(settings).map((setting) => setting.join('='));
  const cure = why
    ? `Taxiway could not change that (${why}). Give the topic ${wanted.join(', ')}, then start again.`
    : `\`taxiway setup\` gives it ${wanted.join(', ')}.`;
  return { kind: 'refused-topic', topic, cause: `The topic ${topic} ${harm}.`, cure, at: null };
}

export function judgeTopics(settings: Settings, inspection: Inspection): Verdict {
  const { topics: found, ledger } = inspection;
  const counts = countsInUse(settings, inspection);
  const wanted = new Topology(settings, counts);
  const isOurs = (name: string): boolean => wanted.topics.some((topic) => topic.name === name);
  const refusals = [...ledger.faults.values()]
    .filter(({ kind, topic }) => kind === 'unfit-state' && isOurs(topic))
    .map(recordedFaultOf);
  refusals.push(...wanted.pipelines.flatMap((pipeline) => refusalsBeforeAdoption(pipeline, inspection)));
  const losses: TopicFault[] = [];
  const mends: Mend[] = [];
  const adoptions = new Map<string, AdoptedTopic>();
  for (const topic of wanted.topics) {
    const { name, partitions } = topic;
    const [now, adopted] = [found.get(name), ledger.topics.get(name)];
    const isSame = isSameTopic(adopted, now);
    const fault =
      adopted && !isSame ? faultOfDeletion(wanted, topic, now) : now && faultOfShape(wanted, topic, now, adopted);
    if (fault) (fault.kind.startsWith('lost-') ? losses : refusals).push(fault);
    if (now?.settings) mends.push(...mendsFor(topic, now.settings, !isSame));
    if (!now || (isSame && adopted.partitions === partitions && adopted.id === (now.id ?? adopted.id))) continue;
    const before = isSame
      ? adopted
      : {
          firstOffsets: adopted ? [] : firstOffsetsOf(wanted, topic, inspection),
          isReplacement: adopted !== undefined,
        };
    adoptions.set(name, { ...before, id: now.id ?? '', partitions });
  }
  return {
    wanted,
    topology: new Topology(settings, counts, found),
    refusals,
    missing: wanted.topics.filter(({ name }) => !found.has(name)),
    tooSmall: wanted.topics.filter(({ name, partitions }) => (found.get(name)?.partitions ?? partitions) < partitions),
    mends,
    adoptions,
    losses,
  };
}

/** Brokers without topic ids leave only the name to go by. */
function isSameTopic(adopted: AdoptedTopic | undefined, now: InspectedTopic | undefined): adopted is AdoptedTopic {
  return adopted !== undefined && now !== undefined && (!adopted.id || !now.id || adopted.id === now.id);
}

function isEmpty(topic: InspectedTopic | undefined): boolean {
  return !topic?.ends.some((end) => end > 0);
}

/** Only an input topic is used with the partitions that it has gained: in any other they would move keys. */
function countsInUse(settings: Settings, { topics, ledger }: Inspection): Map<string, number> {
  const declared = new Topology(settings);
  const counts = new Map<string, number>();
  const unused = new Map<string, number>();
  for (const { name } of declared.topics) {
    const [now, adopted] = [topics.get(name), ledger.topics.get(name)];
    if (declared.roleOf({ name }) === 'input') {
      if (now || adopted) counts.set(name, Math.max(now?.partitions ?? 0, adopted?.partitions ?? 0));
    } else if (isSameTopic(adopted, now)) counts.set(name, adopted.partitions);
    else if (now) (isEmpty(now) ? unused : counts).set(name, now.partitions);
  }
  // One that holds nothing yet, as when a client has auto-created it, can still be given the count that it should have.
  for (const { name, partitions } of new Topology(settings, counts).topics) {
    if (unused.has(name)) counts.set(name, Math.max(unused.get(name) as number, partitions));
  }
  return counts;
}

function faultOfDeletion(wanted: Topology, topic: Topic, now: InspectedTopic | undefined): TopicFault | undefined {
  const { name } = topic;
  const what = `The topic ${name} was deleted${now ? ' and made again' : ''}`;
  switch (wanted.roleOf(topic)) {
    case 'note':
      return undefined;
    case 'input':
      return faultOf(
        'lost-input',
        name,
        `${what}. Events that were still unread in the old one are lost; the new one is read from its start.`,
      );
    case 'result':
      return faultOf(
        'lost-results',
        name,
        `${what}. Rows that had not reached the tables are lost, and \`refill\` cannot bring back older ones.`,
      );
    default:
      return faultOf('unfit-state', name, `${what}, and the stored state is not whole without what it held.`);
  }
}

function faultOfShape(
  wanted: Topology,
  topic: Topic,
  now: InspectedTopic,
  adopted?: AdoptedTopic,
): TopicFault | undefined {
  const { name, keep, partitions } = topic;
  const role = wanted.roleOf(topic);
  const madeWith = adopted?.partitions ?? (isEmpty(now) ? now.partitions : partitions);
  if (role === 'keyed' && now.partitions !== madeWith) return faultOfCount(name, now.partitions, madeWith);
  if (role === 'note' || role === 'result' || keep === 'log' || keep === 'unread') return undefined;
  // Compaction never moves the start of a log.
  const firstOffsets = adopted?.firstOffsets ?? (keep === 'all' ? now.starts : []);
  const partition = now.starts.findIndex((start, index) => start > (firstOffsets[index] ?? 0));
  if (partition < 0) return undefined;
  const cause = `${name}[${partition}] has lost its records before offset ${now.starts[partition]}, so the stored state is not whole.`;
  return faultOf('unfit-state', name, cause);
}

function faultOfCount(name: string, partitions: number, madeWith: number): TopicFault {
  const cause =
    `The topic ${name} has ${partitions} partitions, but the state was made with ${madeWith} and cannot move between ` +
    'partitions. Only input topics may gain partitions.';
  return faultOf('unfit-state', name, cause);
}

/** The first release kept no ledger, so what happened to its topics can only be told from what they hold. */
function refusalsBeforeAdoption({ changelog, stages }: PipelineTopics, { topics, ledger }: Inspection): TopicFault[] {
  if (ledger.topics.has(changelog.name)) return [];
  const refusals: TopicFault[] = [];
  const hasWorked = (state: Topic): boolean =>
    topics.get(state.name)?.ends.some((end) => end > WORKED_OFFSETS) ?? false;
  if (isEmpty(topics.get(changelog.name)) && stages.some((stage) => hasWorked(stage.changelog))) {
    const cause = `The topic ${changelog.name} is gone or empty, though later stages have results, so the stored state is not whole.`;
    refusals.push(faultOf('unfit-state', changelog.name, cause));
  }
  for (const { changelog: state } of stages.filter((stage) => hasWorked(stage.changelog))) {
    const ends = topics.get(state.name)?.ends ?? [];
    const madeWith = ends.findLastIndex((end) => end > 0) + 1;
    if (madeWith < ends.length) refusals.push(faultOfCount(state.name, ends.length, madeWith));
  }
  return refusals;
}

/** A topic that others write to may have had a past before Taxiway came. */
function firstOffsetsOf(wanted: Topology, topic: Topic, { topics }: Inspection): number[] {
  const reader = wanted.pipelines.find(({ events }) => events === topic);
  const isUnread = reader !== undefined && isEmpty(topics.get(reader.changelog.name));
  return isUnread || topic.keep === 'all' ? [...(topics.get(topic.name)?.starts ?? [])] : [];
}

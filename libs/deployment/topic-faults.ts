import type { Topic } from '../engine/task/task.ts';
import { nameOf, partitionsOf, type TopicPartition } from '../kafka/cluster.ts';
import { groupOffsets } from '../kafka/offsets.ts';
import { resumePlace, storedPlace } from '../runtime/input-place.ts';
import { Ledger } from '../runtime/ledger.ts';
import { lossCause } from '../runtime/open-input.ts';
import { restore } from '../runtime/restore.ts';
import type { StreamService } from '../topology/topology.ts';
import type { Deployment } from './deployment.ts';
import { type Inspection, inspectTopics } from './inspect-topics.ts';
import { faultOf, judgeTopics, mendFaultOf, recordedFaultOf, type TopicFault } from './judge-topics.ts';

export type { TopicFault };

/** All that is wrong with the topics, from Kafka alone: it holds whether the services run, are dead or have restarted. */
export async function readTopicFaults(deployment: Deployment): Promise<TopicFault[]> {
  const { cluster, registry } = deployment;
  const inspection = await inspectTopics(deployment, deployment.topology);
  const { topology, refusals, mends, losses } = judgeTopics(deployment.topology.settings, inspection);
  const unread = refusals.length > 0 ? [] : await lostUnread({ ...deployment, topology }, inspection);
  // Read again: a task records a loss before it goes past it, and may have done both since.
  const { faults } = await new Ledger(cluster, registry, topology.ledger).read('stableEnd');
  const recorded = [...faults.values()].map(recordedFaultOf).filter(({ kind }) => kind !== 'unfit-state');
  const wrongSettings = mends.filter(({ harm }) => harm).map((mend) => mendFaultOf(mend));
  const all = [
    ...refusals,
    ...wrongSettings,
    ...recorded,
    ...losses,
    ...unread,
    ...lostResults(topology.results.values(), inspection),
  ];
  return all.filter(({ cause }, index) => all.findIndex((other) => other.cause === cause) === index);
}

/** Forgets the losses so far. State that does not fit stays refused. */
export async function acceptLosses(deployment: Deployment): Promise<void> {
  const { cluster, registry, topology } = deployment;
  const { topics: found } = await inspectTopics(deployment, topology);
  const mayLose = topology.topics.filter(
    (topic) => topic.keep === 'unread' || ['input', 'result'].includes(topology.roleOf(topic)),
  );
  await new Ledger(cluster, registry, topology.ledger).change(({ topics, faults }) => ({
    topics: new Map(
      mayLose.flatMap(({ name }) => {
        const adopted = topics.get(name);
        return adopted ? [[name, { ...adopted, firstOffsets: [...(found.get(name)?.starts ?? [])] }]] : [];
      }),
    ),
    faults: new Map([...faults].filter(([, { kind }]) => kind.startsWith('lost-')).map(([key]) => [key, null])),
  }));
}

/** Where a log begins, and from where on nothing of it may be missing. */
function boundsOf(
  { topic, partition }: TopicPartition,
  { topics, ledger }: Inspection,
): { start: number; first: number } {
  const [now, adopted] = [topics.get(topic), ledger.topics.get(topic)];
  const isSame = !now?.id || now.id === adopted?.id;
  return { start: now?.starts[partition] ?? 0, first: (isSame ? adopted?.firstOffsets[partition] : 0) ?? 0 };
}

function lostResults(results: Iterable<Topic>, inspection: Inspection): TopicFault[] {
  return [...results].flatMap((topic) => {
    const isCut = partitionsOf(topic).some(
      (source) => boundsOf(source, inspection).start > boundsOf(source, inspection).first,
    );
    const cause = `The topic ${topic.name} has lost its oldest records. Rows that had not reached the tables are lost, and \`refill\` cannot bring back older ones.`;
    return isCut ? [faultOf('lost-results', topic.name, cause)] : [];
  });
}

/** What is gone ahead of a task that has not come to it yet. */
async function lostUnread(deployment: Deployment, inspection: Inspection): Promise<TopicFault[]> {
  const { cluster, topology } = deployment;
  const readers = topology.pipelines.flatMap(({ events, changelog, stages }) => [
    { service: 'enrichment' as StreamService, input: events, changelog },
    ...stages,
  ]);
  const faults: TopicFault[] = [];
  for (const { service, input, changelog } of readers) {
    const cut = partitionsOf(input)
      .map((source) => ({ ...source, ...boundsOf(source, inspection) }))
      .filter(({ start, first }) => start > first);
    if (cut.length === 0) continue;
    const offsets = await cluster.patience.retry(() => groupOffsets(cluster, topology.groupOf(service), cut));
    for (const source of cut.filter((one) => (offsets.get(nameOf(one)) ?? -1) < one.start)) {
      // Group offsets lag, expire and can be reset; the task's own record decides.
      const hasState = source.partition < changelog.partitions;
      const state = hasState
        ? await restore(deployment, changelog, source.partition, undefined, 'stableEnd')
        : new Map();
      const adopted = inspection.ledger.topics.get(input.name);
      const place = resumePlace(input, storedPlace(input, state), adopted);
      // Before the ledger, nothing says what a topic held when nobody had read it yet.
      const from = Math.max(place?.offset ?? (adopted ? 0 : source.start), source.first);
      if (from < source.start) faults.push(faultOf('lost-input', input.name, lossCause(source, from, source.start)));
    }
  }
  return faults;
}

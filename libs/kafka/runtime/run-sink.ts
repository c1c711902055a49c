import type { Topic } from '../../engine/task/task.ts';
import { WireDecoder } from '../../engine/task/wire-decoder.ts';
import type { TopicPartition } from '../cluster.ts';
import { decodingVisit, visitAll } from '../read-topic.ts';
import { GroupRunner } from './group-runner.ts';
import { openInput } from './open-input.ts';
import type { TaskHost } from './run-tasks.ts';
import type { WorkContext } from './worker.ts';

/** A store outside Kafka. It keeps its own positions, so an empty store is filled from the start. */
export interface Sink<T> {
  positionOf(source: TopicPartition): Promise<number | undefined>;
  /** Stores the values, and the position no sooner. It must be harmless to write the same values again. */
  write(source: TopicPartition, values: T[], position: number): Promise<void>;
}

/** Copies topics into a sink until the signal aborts. A slow sink holds the reading back. */
export function runSink<T>(
  host: TaskHost,
  groupId: string,
  topics: readonly Topic<T>[],
  sink: Sink<T>,
  signal: AbortSignal,
): Promise<void> {
  const work = (context: WorkContext): Promise<void> =>
    copy(host, topics.find(({ name }) => name === context.source.topic) as Topic<T>, sink, context);
  return new GroupRunner(host.cluster, groupId, topics, work, host.service).run(signal);
}

async function copy<T>(
  { cluster, registry, service }: TaskHost,
  topic: Topic<T>,
  sink: Sink<T>,
  context: WorkContext,
): Promise<void> {
  const { source, signal, reportPosition } = context;
  const { log, metrics } = service;
  let { reader, position } = await openInput(cluster, source, await sink.positionOf(source), service, { signal });
  let values: T[] = [];
  const visit = decodingVisit(source, new WireDecoder(topic.shape, registry), {
    visit: (value) => value !== null && values.push(value),
    unreadable(problem) {
      metrics.rejected.inc({ pipeline: 'sink', reason: 'malformed-avro' });
      log.error(problem);
    },
  });
  while (!signal.aborted) {
    reportPosition(position);
    const chunk = await reader.next();
    if (chunk.nextOffset === position) continue;
    const records = await visitAll(chunk.records, visit);
    await sink.write(source, values, chunk.nextOffset);
    metrics.recordsIn.inc({ topic: source.topic }, records);
    position = chunk.nextOffset;
    values = [];
  }
}

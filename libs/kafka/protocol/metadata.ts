import { type Api, ask } from './api.ts';
import type { Broker } from './kafkajs.ts';

export interface PartitionMetadata {
  readonly partitionId: number;
  /** A node; -1 while there is no leader. */
  readonly leader: number;
  /** Rises with each change of leader. */
  readonly leaderEpoch: number;
  readonly replicas: readonly number[];
  readonly isr: readonly number[];
}

export interface TopicMetadata {
  readonly topic: string;
  readonly topicErrorCode: number;
  /** A topic that is deleted and made again has a new one. Undefined before Kafka 2.8. */
  readonly id: string | undefined;
  readonly partitionMetadata: readonly PartitionMetadata[];
}

export interface Metadata {
  /** Only those that are up. */
  readonly brokers: readonly { readonly nodeId: number; readonly host: string; readonly port: number }[];
  readonly topicMetadata: readonly TopicMetadata[];
}

const METADATA: Api = { apiKey: 3, apiName: 'Metadata', oldest: 7, newest: 12, flexibleFrom: 9 };

/** What one broker believes. It never creates a topic. */
export function fetchMetadata(broker: Broker, topics: readonly string[]): Promise<Metadata> {
  return ask(
    broker,
    METADATA,
    (request, version) => {
      request.array(topics, (name) => (version >= 10 ? request.uuid(undefined) : request).string(name).noTags());
      request.int8(0); // create what is missing
      if (version >= 8 && version <= 10) request.int8(0); // list our rights on the cluster
      if (version >= 8) request.int8(0); // and on the topics
    },
    (answer, version) => {
      const nodes = (): number[] => answer.array(() => answer.int32());
      const brokers = answer.structures(() => {
        const node = { nodeId: answer.int32(), host: answer.string() ?? '', port: answer.int32() };
        answer.string(); // rack
        return node;
      });
      answer.string(); // cluster
      answer.int32(); // controller
      const topicMetadata = answer.structures((): TopicMetadata => {
        const topicErrorCode = answer.int16();
        const topic = answer.string() ?? '';
        const id = version >= 10 ? answer.uuid() : undefined;
        answer.int8(); // is internal
        const partitionMetadata = answer.structures((): PartitionMetadata => {
          answer.int16(); // an error, which the leader of -1 says too
          const [partitionId, leader, leaderEpoch] = [answer.int32(), answer.int32(), answer.int32()];
          const [replicas, isr] = [nodes(), nodes()];
          nodes(); // offline
          return { partitionId, leader, leaderEpoch, replicas, isr };
        });
        if (version >= 8) answer.int32(); // rights
        return { topic, topicErrorCode, id, partitionMetadata };
      });
      return { brokers, topicMetadata };
    },
  );
}

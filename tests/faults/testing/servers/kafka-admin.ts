import { byTopic, Cluster, nameOf } from '../../../../libs/kafka/cluster.ts';
import { Encoder } from '../../../../libs/kafka/protocol/kafkajs.ts';
import { fetchMetadata } from '../../../../libs/kafka/protocol/metadata.ts';
import { Patience } from '../../../../libs/service/patience.ts';
import { readCommitted } from '../kcat.ts';
import { until } from '../until.ts';

const TOPIC_RESOURCE = 2;
const PREFERRED_ELECTION = 0;
const TIMEOUT_MS = 10_000;

/**
 * ElectLeaders, which kafkajs lacks: the preferred leader of every partition. Its effect is read from the metadata.
 * Version 0 has no place for NOT_CONTROLLER, so a broker would forward it to a former controller for ever.
 */
const ELECTION = {
  request: {
    apiKey: 43,
    apiVersion: 1,
    apiName: 'ElectLeaders',
    encode: async () => new Encoder().writeInt8(PREFERRED_ELECTION).writeInt32(-1).writeInt32(TIMEOUT_MS),
  },
  response: { decode: (payload) => payload, parse: (payload) => payload },
};

/** What an operator does to a cluster. */
export class KafkaAdmin {
  #brokers;

  constructor(brokers) {
    this.#brokers = brokers;
    this.cluster = new Cluster({ brokers }, new Patience(120_000, { warn() {} }));
  }

  /** Each with its `leader`, `replicas` and `isr`; the coordinators' own topics are among them. */
  async partitions(topics) {
    const names = [...topics, '__transaction_state', '__consumer_offsets'];
    const { topicMetadata } = await this.cluster.patience.retry(() => this.cluster.metadata(names));
    return topicMetadata.flatMap(({ topic, partitionMetadata }) =>
      partitionMetadata.map((one) => ({ ...one, topic, partition: one.partitionId })),
    );
  }

  /** How many partitions that one broker believes that it leads. */
  async ledInOwnView({ address }, nodeId, topics) {
    const { topicMetadata } = await this.cluster.call(address, (broker) => fetchMetadata(broker, topics));
    return topicMetadata.flatMap(({ partitionMetadata }) => partitionMetadata).filter(({ leader }) => leader === nodeId)
      .length;
  }

  coordinatorOf(transactionalId) {
    return this.cluster.patience.retry(() => this.cluster.coordinatorOf('transaction', transactionalId));
  }

  untilInSync(topics) {
    return until('all three replicas are in sync', async () =>
      (await this.partitions(topics)).every(({ isr }) => isr.length === 3),
    );
  }

  /** Gives every partition another leader, and returns how many there are. */
  async moveLeaders(topics) {
    await this.untilInSync(topics);
    const before = await this.partitions(topics);
    const reassigned = byTopic(before, ({ partition, leader }) => ({
      partition,
      replicas: [0, 1, 2].map((step) => ((leader + step) % 3) + 1),
    })).map(({ topic, partitions }) => ({ topic, partitionAssignment: partitions }));
    await this.#call((broker) => broker.alterPartitionReassignments({ topics: reassigned, timeout: TIMEOUT_MS }));
    const leaders = new Map(before.map((one) => [nameOf(one), one.leader]));
    await until('every leader has moved', async () => {
      await this.electPreferredLeaders();
      return (await this.partitions(topics)).every((one) => one.leader !== leaders.get(nameOf(one)));
    });
    return before.length;
  }

  electPreferredLeaders() {
    return this.#call((broker) => broker.connectionPool.send(ELECTION));
  }

  /** Returns how many committed records have gone, once each partition has lost some. `write` keeps segments rolling. */
  async compact(topic, signal, write = async () => {}) {
    const places = async () => (await readCommitted(this.#brokers, topic)).map(({ place }) => place);
    const partitionsIn = (some) => new Set(some.map((place) => place.split('@')[0])).size;
    const before = await places();
    await this.#configure(topic, { 'segment.ms': 500, 'min.compaction.lag.ms': 0, 'min.cleanable.dirty.ratio': 0 });
    const removed = async () => {
      await write();
      const left = new Set(await places());
      const gone = before.filter((place) => !left.has(place));
      return partitionsIn(gone) === partitionsIn(before) && gone.length;
    };
    const count = await until(`${topic} is compacted`, removed, signal);
    await this.#configure(topic, {});
    return count;
  }

  #configure(name, extras) {
    const configs = { 'cleanup.policy': 'compact', 'max.message.bytes': 8 << 20, ...extras };
    const configEntries = Object.entries(configs).map(([key, value]) => ({ name: key, value: String(value) }));
    return this.#call((broker) => broker.alterConfigs({ resources: [{ type: TOPIC_RESOURCE, name, configEntries }] }));
  }

  #call(request) {
    return this.cluster.patience.retry(() => this.cluster.callAny(request));
  }
}

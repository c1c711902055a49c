import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { KafkaBroker, newClusterId } from '../../../infra/local-stack/kafka-broker.ts';
import { kafkaClassPath } from '../../../infra/local-stack/kafka-jars.ts';
import { freePort } from '../../../infra/local-stack/ports.ts';
import { Cluster } from '../../../libs/kafka/cluster.ts';
import { ask } from '../../../libs/kafka/protocol/api.ts';
import { Patience } from '../../../libs/service/patience.ts';

const POLICY = 'SmallSegmentPolicy';
const ELECT_LEADERS = { apiKey: 43, apiName: 'ElectLeaders', oldest: 1, newest: 1 };

/** A cluster with a policy for new topics, and a client of it. */
export class ThreeBrokers {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
  /** By node id. */
  nodes = new Map();
  warnings = [];

  async start() {
    const source = join(import.meta.dirname, `${POLICY}.java`);
    execFileSync('javac', ['--release', '17', '-cp', await kafkaClassPath(), '-d', this.folder, source]);
    const clusterId = newClusterId();
    const voters = await Promise.all([1, 2, 3].map(async (nodeId) => ({ nodeId, controllerPort: await freePort() })));
    const properties = {
      'create.topic.policy.class.name': POLICY,
      'broker.heartbeat.interval.ms': 500,
      'broker.session.timeout.ms': 4000,
    };
    for (const voter of voters) {
      const place = { dir: join(this.folder, `kafka-${voter.nodeId}`), port: await freePort() };
      this.nodes.set(
        voter.nodeId,
        new KafkaBroker({ ...voter, ...place, voters, clusterId, properties, plugins: this.folder }),
      );
    }
    await Promise.all([...this.nodes.values()].map((node) => node.start()));
    const brokers = [...this.nodes.values()].map(({ address }) => address);
    this.cluster = new Cluster({ brokers }, new Patience(120_000, { warn: (text) => this.warnings.push(text) }));
  }

  /** Each as its code, its name and whether Kafka calls it retriable. */
  async errorCodes() {
    const classPath = [await kafkaClassPath(), this.folder].join(delimiter);
    const lines = execFileSync('java', ['-cp', classPath, POLICY], { encoding: 'utf8' }).trim().split('\n');
    return lines
      .map((line) => line.split(' '))
      .map(([code, name, isRetriable]) => [Number(code), name, isRetriable === 'true']);
  }

  call(request) {
    return this.cluster.patience.retry(() => this.cluster.callAny(request));
  }

  async partitionOf(topic) {
    const { topicMetadata } = await this.cluster.patience.retry(() => this.cluster.metadata([topic]));
    return topicMetadata[0].partitionMetadata[0];
  }

  /** Asks for the first of `replicas` to lead partition 0, and says who does. */
  async prefer(topic, replicas) {
    const topics = [{ topic, partitionAssignment: [{ partition: 0, replicas }] }];
    await this.call((broker) => broker.alterPartitionReassignments({ topics, timeout: 10_000 }));
    const everyPreferredLeader = (request) => request.int8(0).int32(-1).int32(10_000);
    await this.call((broker) => ask(broker, ELECT_LEADERS, everyPreferredLeader, () => {}));
    return (await this.partitionOf(topic)).leader;
  }

  async remove() {
    this.cluster?.close();
    await Promise.all([...this.nodes.values()].map((node) => node.stop('SIGKILL')));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

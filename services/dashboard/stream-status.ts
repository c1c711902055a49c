import { Cluster } from '../../libs/kafka/cluster.ts';
import { Registry } from '../../libs/kafka/registry.ts';
import { partitionCounts } from '../../libs/kafka/topic-admin.ts';
import { inScope } from '../../libs/service/abort.ts';
import { UnavailableError } from '../../libs/service/errors.ts';
import { Patience } from '../../libs/service/patience.ts';
import { readKafkaSettings, readRegistrySettings } from '../../libs/service/read-connections.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { readStatus, type StreamStatus } from '../../libs/topology/status.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { answerWithin } from './deadline.ts';

const PATIENCE_MS = 500;
const LIMIT_MS = 5000;

/** Unlike `withDeployment` it creates no topic. It leaves no connection open. */
export function lookAtStream({ env, log, signal }: ServiceContext): Promise<StreamStatus> {
  return inScope(signal, async (scope) => {
    const settings = readSettings(env);
    const patience = new Patience(PATIENCE_MS, log);
    const registry = new Registry(readRegistrySettings(env), patience, scope.signal);
    const cluster = new Cluster(readKafkaSettings(env), patience);
    const look = async (): Promise<StreamStatus> => {
      const names = new Topology(settings).topics.map(({ name }) => name);
      const existing = await patience.retry(() => partitionCounts(cluster, names), scope.signal);
      if (existing.size < names.length) throw new UnavailableError('Kafka lacks topics (`taxiway setup` makes them)');
      return readStatus({ cluster, registry, log, topology: new Topology(settings, existing) });
    };
    try {
      return await answerWithin(LIMIT_MS, 'Kafka', look());
    } finally {
      cluster.close();
    }
  });
}

import type { Service } from '../../libs/service/run-service.ts';

export const SERVICES: Readonly<Record<string, () => Promise<Service>>> = {
  enrichment: async () => (await import('../enrichment/service.ts')).service,
  aggregation: async () => (await import('../aggregation/service.ts')).service,
  'anomaly-detection': async () => (await import('../anomaly-detection/service.ts')).service,
  'mysql-sink': async () => (await import('../mysql-sink/service.ts')).service,
  'cassandra-sink': async () => (await import('../cassandra-sink/service.ts')).service,
  notifier: async () => (await import('../notifier/service.ts')).service,
  ingest: async () => (await import('../ingest/service.ts')).service,
  dashboard: async () => (await import('../dashboard/service.ts')).service,
  'schema-registry': async () => (await import('../../infra/local-stack/registry/service.ts')).registryService,
};

/** Runs only where there is a Cassandra. */
export const CASSANDRA_SINK = 'cassandra-sink';

/** Those that every deployment runs. The registry counts as a server of the local stack. */
export const SERVICE_NAMES = Object.keys(SERVICES).filter(
  (name) => !['schema-registry', CASSANDRA_SINK].includes(name),
);

import { type Deployment, readPipelines, withDeployment } from '../../libs/deployment/deployment.ts';
import { type LatestHistory, readLatestHistory } from '../../libs/deployment/health/latest-history.ts';
import { readHealth } from '../../libs/deployment/health/read-health.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import { readStatus, type StreamStatus } from '../../libs/deployment/status.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import { answerWithin } from '../../libs/service/deadline.ts';
import type { Problem } from '../../libs/service/problem.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import type { ReferenceRow } from '../../libs/streams/reference.ts';

const PATIENCE_MS = 500;
const LIMIT_MS = 5000;
const MAX_LISTED = 100;

export function lookAtStream(context: ServiceContext): Promise<StreamStatus> {
  return look(context, (deployment) => readStatus(deployment, { env: context.env, limit: MAX_LISTED }));
}

export function lookAtHistory(context: ServiceContext): Promise<LatestHistory> {
  return look(context, (deployment) => readLatestHistory(deployment, MAX_LISTED));
}

export async function lookForProblems(context: ServiceContext): Promise<readonly Problem[]> {
  return (await look(context, (deployment) => readHealth(deployment, context.env))).problems;
}

export function lookAtPipelines(context: ServiceContext): Promise<readonly Pipeline[]> {
  const { env, log, signal } = context;
  return answerWithin(
    LIMIT_MS,
    'Kafka',
    readPipelines({ env, log, signal, patienceMs: PATIENCE_MS, isReadOnly: true }),
  );
}

export function lookAtNames(context: ServiceContext): Promise<readonly ReferenceRow[]> {
  return look(context, async (deployment) => {
    const pipelines = deployment.topology.settings.pipelines.filter(
      ({ name }) => name === 'flights' || name === 'taxi',
    );
    const logs = await Promise.all(pipelines.map((pipeline) => readReferenceLog(deployment, pipeline)));
    const rows = logs.flatMap((log) => log.rowsOf(log.inForce()) ?? []);
    return rows.filter(({ table }) => table === 'airports' || table === 'zones');
  });
}

function look<T>(context: ServiceContext, read: (deployment: Deployment) => Promise<T>): Promise<T> {
  return withKafka(context, read, (looking) => answerWithin(LIMIT_MS, 'Kafka', looking));
}

/** It leaves no connection open. */
export function withKafka<T>(
  { env, log, signal: parent }: ServiceContext,
  read: (deployment: Deployment) => Promise<T>,
  limit = (looking: Promise<T>): Promise<T> => looking,
): Promise<T> {
  return inScope(parent, ({ signal }) =>
    limit(withDeployment({ env, log, signal, patienceMs: PATIENCE_MS, isReadOnly: true }, read)),
  );
}

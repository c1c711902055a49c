import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import { type LatestHistory, readLatestHistory } from '../../libs/deployment/health/latest-history.ts';
import { readHealth } from '../../libs/deployment/health/read-health.ts';
import { readStatus, type StreamStatus } from '../../libs/deployment/status.ts';
import { inScope } from '../../libs/service/abort.ts';
import { answerWithin } from '../../libs/service/deadline.ts';
import type { Problem } from '../../libs/service/problem.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';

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

/** It leaves no connection open. */
function look<T>(
  { env, log, signal: parent }: ServiceContext,
  read: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  return inScope(parent, ({ signal }) =>
    answerWithin(
      LIMIT_MS,
      'Kafka',
      withDeployment({ env, log, signal, patienceMs: PATIENCE_MS, isReadOnly: true }, read),
    ),
  );
}

import { withDeployment } from '../../libs/deployment/deployment.ts';
import { readStatus, type StreamStatus } from '../../libs/deployment/status.ts';
import { inScope } from '../../libs/service/abort.ts';
import { answerWithin } from '../../libs/service/deadline.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';

const PATIENCE_MS = 500;
const LIMIT_MS = 5000;

/** It leaves no connection open. */
export function lookAtStream({ env, log, signal: parent }: ServiceContext): Promise<StreamStatus> {
  return inScope(parent, ({ signal }) =>
    answerWithin(
      LIMIT_MS,
      'Kafka',
      withDeployment({ env, log, signal, patienceMs: PATIENCE_MS, isReadOnly: true }, readStatus),
    ),
  );
}

import type { Pipeline } from '../pipelines/pipeline.ts';
import { ReferenceLog } from '../topology/reference-log.ts';
import { type Deployment, latestOf } from './deployment.ts';

export async function readReferenceLog(
  deployment: Deployment,
  pipeline: Pipeline,
  signal?: AbortSignal,
): Promise<ReferenceLog> {
  const { reference } = deployment.topology.topicsOf(pipeline);
  return new ReferenceLog(reference ? (await latestOf(deployment, reference, 'end', signal)).values() : []);
}

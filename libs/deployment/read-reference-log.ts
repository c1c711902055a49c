import { readLatest } from '../kafka/read-topic.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { ReferenceLog } from '../topology/reference-log.ts';
import type { Deployment } from './deployment.ts';

export async function readReferenceLog(
  deployment: Deployment,
  pipeline: Pipeline,
  signal?: AbortSignal,
): Promise<ReferenceLog> {
  const { reference } = deployment.topology.topicsOf(pipeline);
  // Plain lines are no fault here: enrichment turns them into versions, and names the bad ones.
  const takesLines = pipeline.source.references?.some(({ parseLine }) => parseLine);
  const warn = (problem: string): void => (takesLines ? undefined : deployment.log.warn(problem));
  return new ReferenceLog(reference ? (await readLatest(deployment, reference, 'end', warn, signal)).values() : []);
}

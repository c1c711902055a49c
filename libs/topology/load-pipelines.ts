import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { Environment } from '../service/environment.ts';

/** The one place where the list of pipelines is made. All else takes it as an argument. */
export async function loadPipelines(_env: Environment): Promise<readonly Pipeline[]> {
  return PIPELINES;
}

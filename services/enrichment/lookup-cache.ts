import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readReferenceLog } from '../../libs/deployment/read-reference-log.ts';
import type { LookupSource } from '../../libs/engine/enrich/open-feed.ts';
import { NotLoaded } from '../../libs/engine/task/task.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';

const MAX_CACHED = 4;

/**
 * Indexes reference data when a feed first needs it. A mark is written after the versions that it names, so a version
 * that is not in the topic by then is lost.
 */
export function lookupCache(deployment: Deployment, pipeline: Pipeline, signal: AbortSignal): LookupSource<unknown> {
  const lookups = new Map<string, unknown>();
  const loading = new Map<string, Promise<void>>();
  const load = async (key: string, versions: readonly string[]): Promise<void> => {
    const rows = versions.length === 0 ? [] : (await readReferenceLog(deployment, pipeline, signal)).rowsOf(versions);
    const [oldest] = lookups.keys();
    if (oldest !== undefined && lookups.size >= MAX_CACHED) lookups.delete(oldest);
    lookups.set(key, rows && pipeline.source.lookup(rows));
  };
  return (versions) => {
    const key = versions.join();
    if (lookups.has(key)) return lookups.get(key);
    throw new NotLoaded('reference data', () => {
      const loaded = loading.get(key) ?? load(key, versions).finally(() => loading.delete(key));
      loading.set(key, loaded);
      return loaded;
    });
  };
}

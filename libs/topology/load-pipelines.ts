import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PIPELINES } from '../pipelines/index.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { Environment } from '../service/environment.ts';
import { UsageError } from '../service/errors.ts';
import { packageRoot } from '../service/package-root.ts';
import { PLUGIN_VERSION, withVersion } from '../streams/job-version.ts';
import { codeDigest, pluginFiles } from './plugin-files.ts';
import { jobsOf } from './schema.ts';

/** By list of files. Pipelines are told apart by identity, so all of a process must get the same ones. */
const loaded = new Map<string, Promise<readonly Pipeline[]>>();

/** The one place where the list of pipelines is made. All else takes it as an argument. */
export async function loadPipelines(env: Environment): Promise<readonly Pipeline[]> {
  const files = pluginFiles(env);
  if (files.length === 0) return PIPELINES;
  if (loaded.size === 0) register(pathToFileURL(join(packageRoot(), 'dist', 'plugin-hooks.js')));
  const pipelines = loaded.get(files.join()) ?? load(files);
  loaded.set(files.join(), pipelines);
  return pipelines;
}

async function load(files: readonly string[]): Promise<readonly Pipeline[]> {
  const { withPlugin } = await import('./with-plugin.ts');
  let pipelines = PIPELINES;
  for (const file of files) {
    try {
      const before = new Set(jobsOf(pipelines));
      pipelines = withPlugin(pipelines, (await import(pathToFileURL(file).href)).default);
      const version = PLUGIN_VERSION + codeDigest(file);
      for (const job of jobsOf(pipelines)) if (!before.has(job)) withVersion(job, version);
    } catch (error) {
      throw new UsageError(`The plug-in ${file} cannot be used. ${describe(error)}`);
    }
  }
  return pipelines;
}

/** The message, and the line of the author's code where there is one. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return `It threw ${String(error)}.`;
  if (/\b(require|module|exports) is not defined|require\(\) of ES|Cannot find module 'taxiway/.test(error.message)) {
    return 'Write it as an ES module, with `import` and `export default`.';
  }
  const own = pathToFileURL(join(packageRoot(), 'dist')).href;
  const places = [...(error.stack ?? '').matchAll(/file:\/\/[^\s)]+?:\d+/g)].map(([place]) => place);
  const place = places.find((url) => !url.startsWith(own) && !url.includes('/sucrase/'));
  return `${error.message}${place ? ` (${place.slice(place.lastIndexOf('/') + 1)})` : ''}`;
}

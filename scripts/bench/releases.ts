/** The versions of Taxiway that the benchmark can start. */

import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { NODE_FLAGS } from '../../libs/service/node-flags.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { Topology } from '../../libs/topology/topology.ts';
import { firstReleaseProgram } from '../../tests/testing/first-release.ts';

export interface Release {
  readonly name: string;
  readonly program: string;
  readonly serviceFlags: readonly string[];
  /** By their default names. A release refuses to rename a topic that it does not have. */
  readonly topics: readonly string[];
}

export const THIS_TREE: Release = {
  name: 'taxiway',
  program: join(packageRoot(), 'dist', 'taxiway.js'),
  serviceFlags: NODE_FLAGS,
  topics: new Topology(readSettings({})).topics.map(({ name }) => name),
};

const FIRST_RELEASE_FACTS = `
  import { readSettings } from './libs/topology/settings.ts';
  import { Topology } from './libs/topology/topology.ts';
  export { NODE_FLAGS as serviceFlags } from './libs/service/node-flags.ts';
  export const topics = new Topology(readSettings({})).topics.map(({ name }) => name);`;

/** Its flags and topics come from its own sources, as its program does not tell them. */
export async function firstRelease(): Promise<Release> {
  const program = firstReleaseProgram();
  const outfile = join(packageRoot(), 'target', 'first-release-facts.js');
  await build({
    stdin: { contents: FIRST_RELEASE_FACTS, resolveDir: dirname(dirname(program)) },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
  });
  const { serviceFlags, topics }: Pick<Release, 'serviceFlags' | 'topics'> = await import(pathToFileURL(outfile).href);
  return { name: 'first-release', program, serviceFlags, topics };
}

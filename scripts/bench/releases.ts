/** The versions of Taxiway that the benchmark can start. */

import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Codec, codecOf } from '../../libs/avro/codec.ts';
import type { Shape } from '../../libs/avro/shape.ts';
import { type FlightEvent, flightEventShape } from '../../libs/pipelines/flights/event.ts';
import { NODE_FLAGS } from '../../libs/service/node-flags.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { STREAM_SERVICES, Topology } from '../../libs/topology/topology.ts';
import { SERVICE_NAMES } from '../../services/cli/services.ts';
import { secondReleaseProgram } from '../../tests/testing/first-release.ts';

export interface Release {
  readonly name: string;
  readonly program: string;
  readonly serviceFlags: readonly string[];
  /** All that `up` starts. */
  readonly services: readonly string[];
  readonly jobs: readonly string[];
  /** By their default names. A release refuses to rename a topic that it does not have. */
  readonly topics: readonly string[];
  /** Another release's schema would have to be resolved, which is slower. */
  readonly flightShape: Shape<unknown>;
  readonly flightCodec: Pick<Codec<FlightEvent>, 'encode'>;
}

export const THIS_TREE: Release = {
  name: 'taxiway',
  program: join(packageRoot(), 'dist', 'taxiway.js'),
  serviceFlags: NODE_FLAGS,
  services: SERVICE_NAMES,
  jobs: [...readSettings({}).jobs],
  topics: new Topology(readSettings({})).topics.map(({ name }) => name),
  flightShape: flightEventShape,
  flightCodec: codecOf<FlightEvent>(flightEventShape),
};

export const SECOND_RELEASE = 'second-release';

const FACTS = `
  import { codecOf } from './libs/avro/codec.ts';
  import { flightEventShape } from './libs/pipelines/flights/event.ts';
  import { readSettings } from './libs/topology/settings.ts';
  import { Topology } from './libs/topology/topology.ts';
  export { NODE_FLAGS as serviceFlags } from './libs/service/node-flags.ts';
  export const jobs = [...readSettings({}).jobs];
  export const topics = new Topology(readSettings({})).topics.map(({ name }) => name);
  export const flightShape = flightEventShape;
  export const flightCodec = codecOf(flightEventShape);`;

/** The facts come from its own sources, as its program does not tell them. */
export async function secondRelease(): Promise<Release> {
  const program = secondReleaseProgram();
  const outfile = join(packageRoot(), 'target', 'second-release-facts.js');
  await build({
    stdin: { contents: FACTS, resolveDir: dirname(dirname(program)) },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
  });
  const facts: Omit<Release, 'name' | 'program' | 'services'> = await import(pathToFileURL(outfile).href);
  return { ...facts, name: SECOND_RELEASE, program, services: [...STREAM_SERVICES, 'dashboard'] };
}

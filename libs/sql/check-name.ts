import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import { eventRelationsOf } from '../streams/relation.ts';
import { relationsOf } from '../topology/schema.ts';
import { readSettings } from '../topology/settings.ts';
import { Topology } from '../topology/topology.ts';
import { topicOf } from './stored-tables.ts';

/** Cassandra takes 48 characters. */
const NAME = /^[a-z][a-z\d_]{0,47}$/;

/** Throws unless a new table can have the name beside the built-in ones and the plug-ins'. */
export function checkTableName(name: string, pipelines: readonly Pipeline[]): void {
  if (!NAME.test(name)) {
    const given = JSON.stringify(name.slice(0, 60));
    throw new UsageError(
      `A table's name has up to 48 letters, digits and underscores, from a letter on; ${given} does not.`,
    );
  }
  const others = [...relationsOf(pipelines), ...pipelines.flatMap(eventRelationsOf)];
  const { topics } = new Topology(readSettings({}, pipelines));
  const isTaken =
    name.startsWith('taxiway_') ||
    others.some((other) => other.name.toLowerCase() === name) ||
    topics.some((topic) => topic.name === topicOf({ name }));
  if (isTaken) throw new UsageError(`The name ${name} is taken by Taxiway or a plug-in. Give the table another.`);
}

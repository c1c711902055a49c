import { readFile } from 'node:fs/promises';
import { text as readAll } from 'node:stream/consumers';
import { changeStatement } from '../../../libs/deployment/change-statements.ts';
import type { Deployment } from '../../../libs/deployment/deployment.ts';
import { forgetSchema } from '../../../libs/kafka/forget-schema.ts';
import { existingTopics } from '../../../libs/kafka/topic-admin.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { withDuckDb } from '../../../libs/query/duckdb.ts';
import type { Environment } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { readRegistrySettings } from '../../../libs/service/read-connections.ts';
import { checkTableName } from '../../../libs/sql/check-name.ts';
import type { Plan } from '../../../libs/sql/plan.ts';
import { planSelect } from '../../../libs/sql/plan-select.ts';
import { topicOf } from '../../../libs/sql/stored-tables.ts';
import { eventRelationsOf } from '../../../libs/streams/relation.ts';
import type { StoredTable } from '../../../libs/topology/stored-table.ts';
import { fillTable } from '../fill-table.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka, withServers } from '../servers.ts';
import { onEachSink } from '../sinks.ts';
import { dropStoredTable, storedTable, tableNameOf } from '../stored-tables.ts';
import { setUp } from './setup.ts';

interface Options {
  readonly file?: string;
  readonly replace?: boolean;
  readonly wait?: boolean;
}

export async function run({ args: [given, select], options, env, pipelines }: Invocation<Options>): Promise<void> {
  const name = tableNameOf(given as string);
  checkTableName(name, pipelines);
  const statement = await statementOf(select, options.file);
  const relations = pipelines.flatMap(eventRelationsOf);
  const plan = await withDuckDb(({ connection }) => planSelect(connection, statement, relations));
  const table = await store(env, pipelines, { name, statement, plan: JSON.stringify(plan) }, options.replace);
  terminal.say(describe(name, plan));
  await setUp(env);
  await fillTable(env, table, options.wait);
}

async function statementOf(select: string | undefined, file: string | undefined): Promise<string> {
  if ((select === undefined) === (file === undefined)) {
    throw new UsageError('Give the SELECT in quotes after the name, or else in a file with --file.');
  }
  if ((select ?? file) === '-') return readAll(process.stdin);
  if (select !== undefined) return select;
  const text = await readFile(file as string, 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`${file} cannot be read (${code}).`);
  });
  return text.replace(/^\uFEFF/, '').trimEnd();
}

/** The same SELECT again is no fault: that is how a killed command is finished. */
async function store(
  env: Environment,
  pipelines: readonly Pipeline[],
  wanted: Pick<StoredTable, 'name' | 'statement' | 'plan'>,
  mayReplace = false,
): Promise<StoredTable> {
  const { name } = wanted;
  const isWanted = (table: StoredTable | undefined): boolean => table?.state === 'KEPT' && table.plan === wanted.plan;
  const taken = new UsageError(`The table ${name} exists, with another SELECT. Add --replace, or give another name.`);
  const before = await onKafka(env, (deployment) => storedTable(deployment, name));
  if (before && isWanted(before)) {
    terminal.say(`The table ${name} exists with this SELECT already.`);
    return before;
  }
  if (before?.state === 'KEPT' && !mayReplace) throw taken;
  if (before) await dropStoredTable(env, pipelines, name);
  return onKafka(env, async (deployment) => {
    await claimName(deployment, env, name);
    const table = await changeStatement(deployment, name, (stored, serial) =>
      stored && stored.state !== 'DROPPED' ? undefined : { ...wanted, serial, state: 'KEPT', createdAt: Date.now() },
    );
    if (table && isWanted(table)) return table;
    throw taken;
  });
}

/** A sink would stop at a table that is someone else's, and drop-table would delete their topic. */
async function claimName(deployment: Deployment, env: Environment, name: string): Promise<void> {
  const { cluster } = deployment;
  const topic = topicOf({ name });
  const refuse = (holder: string): never => {
    throw new UsageError(`The name ${name} is taken: ${holder}. Give the table another.`);
  };
  const topics = await cluster.patience.retry(() => existingTopics(cluster, [topic]));
  if (topics.size > 0) refuse(`Kafka has a topic ${topic}`);
  await onEachSink(env, async (connection, sink) => {
    if ((await connection.tables()).has(name)) refuse(`${sink.name} has such a table or view`);
  });
  // A schema that has outlived its topic would have the new one refused.
  await cluster.patience.retry(() => forgetSchema(readRegistrySettings(withServers(env, ['schema-registry'])), topic));
}

function describe(name: string, { keys, window, results }: Plan): string {
  const rows = keys.length === 0 ? 'one row' : `a row for each ${keys.map((key) => key.name).join(', ')}`;
  const values = results.length === 0 ? '' : `, with ${results.map((result) => result.name).join(', ')}`;
  const finality = window ? `Its window is ${window.key}.` : 'It has no window, so its rows are never final.';
  return `${name} has ${rows}${values}. ${finality}`;
}

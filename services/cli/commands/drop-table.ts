import { UsageError } from '../../../libs/service/errors.ts';
import { topicOf } from '../../../libs/sql/stored-tables.ts';
import { relationsOf } from '../../../libs/topology/schema.ts';
import { confirm } from '../confirm.ts';
import type { Invocation } from '../invocation.ts';
import { write } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka } from '../servers.ts';
import { dropStoredTable, storedTable, tableNameOf } from '../stored-tables.ts';

interface Options {
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

export async function run({ args, options, env, pipelines }: Invocation<Options>): Promise<void> {
  const name = tableNameOf(args[0] as string);
  const topic = topicOf({ name });
  if (!(await onKafka(env, (deployment) => storedTable(deployment, name)))) {
    throw new UsageError(
      relationsOf(pipelines).some((relation) => relation.name === name)
        ? `${name} was not made by create-table. To switch its job off, use --jobs.`
        : `There is no SQL table ${JSON.stringify(name)}. \`taxiway tables\` lists them.`,
    );
  }
  if (options.dryRun) {
    await write(`topic ${topic}\ntable ${name}\n`);
    return terminal.say('These would be removed, with the state and the schema. Nothing was changed.');
  }
  if (!options.yes) await confirm(`This removes the table ${name}, its state and its topic ${topic}.`);
  await dropStoredTable(env, pipelines, name);
  terminal.say(`The table ${name} is dropped.`);
}

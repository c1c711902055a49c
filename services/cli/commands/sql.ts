import type { MysqlSettings } from '../../../libs/service/connections.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { runUserQuery } from '../../../libs/sinks/mysql/user-query.ts';
import type { Invocation } from '../invocation.ts';
import { type Format, Printer } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { onMysql } from '../servers.ts';
import { openSqlClient } from '../sql-client.ts';

interface Options {
  readonly format: Format;
}

export async function run({ args: [query], options, env }: Invocation<Options>): Promise<void> {
  // A server that is away, or a refused login or certificate, is then reported as by every other command.
  const settings = await onMysql(env, (database) => database.query('DO 1').then(() => database.settings));
  await (query === undefined ? openSqlClient(settings, env) : printAnswer(settings, query, options.format));
}

async function printAnswer(settings: MysqlSettings, query: string, format: Format): Promise<void> {
  let names: string[] = [];
  let printer = new Printer(format, {});
  const changed = await runUserQuery(settings, query, {
    begin(columns) {
      names = distinct(columns.map(([name]) => name));
      printer = new Printer(
        format,
        columns.map(([, type], index) => [names[index] as string, type]),
      );
    },
    rows: (rows) => printer.print(rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])))),
  });
  if (changed === undefined) await printer.end();
  else terminal.say(`Done; it affected ${counted(changed, 'row')}.`);
}

/** A join can give two columns one name. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) {
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
    taken.add(free);
  }
  return [...taken];
}

import { withDistinctNames } from '../../../libs/query/output/columns.ts';
import type { MysqlSettings } from '../../../libs/service/connections.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { counted } from '../../../libs/service/reporter.ts';
import { runUserQuery } from '../../../libs/sinks/mysql/user-query.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, Printer } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { onMysql } from '../servers.ts';
import { openSqlClient } from '../sql-client.ts';

export async function run({ args: [query], options, env }: Invocation<OutputOptions>): Promise<void> {
  if (query === undefined && options.output !== undefined) throw new UsageError('--output needs a query.');
  // A server that is away, or a refused login or certificate, is then reported as by every other command.
  const settings = await onMysql(env, (database) => database.query('DO 1').then(() => database.settings));
  await (query === undefined ? openSqlClient(settings, env) : printAnswer(settings, query, options));
}

async function printAnswer(settings: MysqlSettings, query: string, options: OutputOptions): Promise<void> {
  let printer: Printer | undefined;
  const changed = await runUserQuery(settings, query, {
    begin(columns) {
      // On the screen a fraction has the digits that it needs.
      const isLoose = (type: string): boolean => options.output === undefined && type.startsWith('decimal');
      printer = new Printer(
        options,
        withDistinctNames(columns).map(([name, type]) => [name, isLoose(type) ? 'double' : type] as const),
      );
    },
    rows: async (rows) => printer?.printCells(rows),
  });
  if (changed === undefined) await printer?.end();
  else terminal.say(`Done; it affected ${counted(changed, 'row')}.`);
}

import { refill } from '../../../services/mysql-sink/refill.ts';
import { counted } from '../../../services/producer/reporter.ts';
import type { Invocation } from '../invocation.ts';
import { terminal } from '../output/terminal.ts';
import { onKafka, onMysql } from '../servers.ts';

export function run({ env }: Invocation): Promise<void> {
  return onKafka(env, (deployment) =>
    onMysql(env, (database) =>
      refill(deployment, database, ({ name }, records) => terminal.say(`${name}: ${counted(records, 'record')}`)),
    ),
  );
}

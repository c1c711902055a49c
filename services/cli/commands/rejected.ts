import { existing } from '../../../libs/deployment/existing-topic.ts';
import type { SetAside } from '../../../libs/engine/task/set-aside.ts';
import { readTopic } from '../../../libs/kafka/read-topic.ts';
import type { Columns } from '../../../libs/streams/table.ts';
import type { Invocation } from '../invocation.ts';
import { type OutputOptions, type PrintedRow, Printer } from '../output/printer.ts';
import { terminal } from '../output/terminal.ts';
import { lookAtKafka } from '../servers.ts';

interface Options extends OutputOptions {
  readonly late?: boolean;
}

const FOR_PEOPLE: Columns = { reason: 'text', origin: 'text', detail: 'text', original: 'text' };
/** Only base64 keeps every byte. */
const FOR_PROGRAMS: Columns = {
  pipeline: 'text',
  feed: 'text',
  ...FOR_PEOPLE,
  size: 'integer',
  original_base64: 'text',
};

export function run({ options, env }: Invocation<Options>): Promise<void> {
  const { late, format, output } = options;
  return lookAtKafka(env, async (deployment) => {
    const printer = new Printer(options, format === 'table' && output === undefined ? FOR_PEOPLE : FOR_PROGRAMS);
    const rows: PrintedRow[] = [];
    let printing = Promise.resolve();
    await readTopic(deployment, existing(deployment.topology[late ? 'late' : 'rejected']), 'stableEnd', {
      visit: (record) => record && rows.push(printed(record)),
      unreadable: terminal.warn,
      drain() {
        printing = printing.then(() => printer.print(rows.splice(0)));
        return printing;
      },
    });
    await printer.end();
    if (printer.count === 0) terminal.say(late ? 'No event was late.' : 'No record was rejected.');
  });
}

function printed({ original, ...rest }: SetAside): PrintedRow {
  return { ...rest, original: original?.toString() ?? null, original_base64: original?.toString('base64') ?? null };
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { wholeNumber } from '../../libs/service/environment.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { type Invocation, invocationOf } from './invocation.ts';
import { addConfig, addInput, addSettings, COUNT, checked, formatOption, repeatable } from './options.ts';
import { SERVICE_NAMES, SERVICES } from './services.ts';

/** A command's code is loaded only when it runs, which keeps the services small. */
function runs(command: Command, load: () => Promise<{ run(invocation: Invocation<never>): Promise<void> }>): void {
  command.action(async () => (await load()).run((await invocationOf(command)) as Invocation<never>));
}

const EXAMPLES = `
Examples:
  taxiway up --mode C
  taxiway produce 2008.csv.gz --planes plane-data.csv --wait
  taxiway show flight_state_daily --where state=NY --where 'day>=2008-01-15'
  taxiway run yellow.parquet --zones taxi_zone_lookup.csv --show taxi_borough_daily

The local stack lives in TAXIWAY_HOME (default .taxiway). KAFKA_BROKERS, SCHEMA_REGISTRY_URL and
MYSQL_URL name other servers. Exit codes: 0 done, 2 bad usage or unusable input, 1 anything else.`;

export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'));
  const program = new Command('taxiway').description(description).version(version).exitOverride();
  program.showHelpAfterError('(--help shows the usage)').addHelpText('after', EXAMPLES);
  const command = (usage: string, summary: string): Command => program.command(usage).description(summary);

  program.commandsGroup('The local stack:');
  runs(
    addSettings(command('start', 'start the local stack, send the demo and show its results')),
    () => import('./commands/start.ts'),
  );
  runs(
    addSettings(command('up', 'start whatever of the local stack is not running')),
    () => import('./commands/up.ts'),
  );
  runs(command('down', 'stop the local stack; the data stays'), () => import('./commands/down.ts'));

  program.commandsGroup('Input:');
  runs(
    addSettings(addInput(command('produce [paths...]', 'send files, folders or - (standard input) as one feed')))
      .option('--wait', 'return when the results are in MySQL')
      .addOption(checked('--speed <factor>', 'replay in event time: 600 is ten minutes a second', COUNT))
      .addOption(
        new Option('--live', 'forward event lines from - to the live feed as they come').conflicts([
          'speed',
          'disorder',
          'again',
        ]),
      )
      .addOption(
        new Option('--demo', 'send a few days of synthetic data instead of files').conflicts(['live', 'pipeline']),
      ),
    () => import('./commands/produce.ts'),
  );
  runs(
    addSettings(addInput(command('run <paths...>', 'compute a table from files in this process, with no servers')))
      .requiredOption('--show <table>', 'the table or view to print')
      .addOption(formatOption()),
    () => import('./commands/run.ts'),
  );
  runs(
    command('generate', 'write seeded synthetic data')
      .addArgument(
        new Argument('[dataset]', 'what to write')
          .choices(['flights', 'planes', 'taxi', 'zones', 'words'])
          .default('flights'),
      )
      .addOption(checked('--days <count>', 'how many days', wholeNumber(1, 36_500)).default(4))
      .addOption(
        checked('--per-day <rows>', 'rows a day; 19500 flights resemble a real day', wholeNumber(1, 10_000_000)),
      )
      .option('--from <day>', 'the first day, such as 2024-01-01 (default: the data ends two days ago)')
      .addOption(
        checked('--seed <number>', 'the same seed gives the same data', wholeNumber(0, 2 ** 32 - 1)).default(1),
      )
      .option('--out <file>', 'write here instead of stdout; a name that ends in .gz is gzipped'),
    () => import('./commands/generate.ts'),
  );

  program.commandsGroup('Results:');
  runs(
    addConfig(command('show [table]', 'print a table or view from MySQL; without a name, list them'))
      .addOption(repeatable('--where <filter>', "keep rows such as state=NY or 'day>=2008-01-15'; may be repeated"))
      .option('--sort <column>', 'sort by this first; column:desc for the highest first')
      .addOption(checked('--limit <rows>', 'print at most this many', COUNT).default(50))
      .addOption(new Option('--all', 'print every row').conflicts('limit'))
      .addOption(formatOption()),
    () => import('./commands/show.ts'),
  );
  runs(
    addConfig(command('anomalies', 'print the anomaly topics from the start'))
      .option('--follow', 'keep listening; JSON is then one object a line')
      .addOption(formatOption()),
    () => import('./commands/anomalies.ts'),
  );
  runs(
    addConfig(command('rejected', 'print the records that were refused, with reason and origin'))
      .option('--late', 'print the late events instead')
      .addOption(formatOption()),
    () => import('./commands/rejected.ts'),
  );
  runs(
    addConfig(command('status', "services, lag, each feed's clock, and counts of late and rejected records")).addOption(
      formatOption(),
    ),
    () => import('./commands/status.ts'),
  );

  program.commandsGroup('Operations:');
  runs(
    addSettings(command('service', `run one service in the foreground: ${SERVICE_NAMES.join(', ')}`)).addArgument(
      new Argument('<name>', 'which service').choices(Object.keys(SERVICES)),
    ),
    () => import('./commands/service.ts'),
  );
  runs(
    addSettings(command('setup', 'create the topics, schemas and tables, and exit')),
    () => import('./commands/setup.ts'),
  );
  runs(
    addConfig(command('end-feed <feed>', 'end a feed whose producer is gone, closing its windows')),
    () => import('./commands/end-feed.ts'),
  );
  runs(
    addConfig(command('refill', 'fill an empty or damaged MySQL from the results topics')),
    () => import('./commands/refill.ts'),
  );
  runs(
    addSettings(command('reset', 'empty the topics, the state and the tables'))
      .option('--yes', 'do not ask')
      .option('--dry-run', 'list what would be emptied'),
    () => import('./commands/reset.ts'),
  );
  return program;
}

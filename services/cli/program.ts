import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { declareInput } from './usage/input.ts';
import { declareLocalStack } from './usage/local-stack.ts';
import { declareOperations } from './usage/operations.ts';
import { declareQuestions } from './usage/questions.ts';
import { declareResults } from './usage/results.ts';
import { usageOf } from './usage/usage.ts';
import { declareWatching } from './usage/watching.ts';

const EXAMPLES = `
Examples:
  taxiway up --mode C
  taxiway produce 2008.csv.gz --planes plane-data.csv --wait
  taxiway show flight_state_daily --where state=NY --where 'day>=2008-01-15'
  taxiway query 'SELECT airline, avg(arrival_delay_min) FROM flights GROUP BY ALL'
  taxiway explain flight_state_daily --where 'state=NY and day=2008-01-15'
  taxiway reprocess --flight-planes 20 --wait
  taxiway run yellow.parquet --show taxi_borough_daily

A feed is the events of one produce call; those of other writers form the feed "live".
The local stack lives in TAXIWAY_HOME, or else in the nearest .taxiway in this folder or above.
KAFKA_BROKERS, SCHEMA_REGISTRY_URL, MYSQL_URL and CASSANDRA_URL name other servers.
Exit codes: 0 done, 2 bad usage or unusable input, 1 anything else.`;

const GROUPS = [
  ['The local stack:', declareLocalStack],
  ['Input:', declareInput],
  ['Results:', declareResults],
  ['Questions:', declareQuestions],
  ['Feeds and health:', declareWatching],
  ['Operations:', declareOperations],
] as const;

export function createProgram(pipelines: readonly Pipeline[]): Command {
  const { version, description } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'));
  const program = new Command('taxiway').description(description).version(version).exitOverride();
  program.showHelpAfterError('(--help shows the usage)').addHelpText('after', EXAMPLES);
  for (const [heading, declare] of GROUPS) {
    program.commandsGroup(heading);
    try {
      declare(usageOf(program, pipelines));
    } catch (error) {
      const flag = /conflicting flag '(--[\w-]+)'/.exec((error as Error).message)?.[1];
      if (!flag) throw error;
      throw new UsageError(`A plug-in has a parameter or reference table ${flag}, a flag of Taxiway's. Rename it.`);
    }
  }
  return program;
}

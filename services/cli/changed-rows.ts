import type { Deployment } from '../../libs/deployment/deployment.ts';
import type { CommandOptions } from '../../libs/history/changes/command.ts';
import { nameOf, partitionsOf } from '../../libs/kafka/cluster.ts';
import { logOffsets, type Offsets } from '../../libs/kafka/offsets.ts';
import { PartitionReader } from '../../libs/kafka/partition-reader.ts';
import { visitAll } from '../../libs/kafka/read-topic.ts';
import { inScope } from '../../libs/service/abort.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { counted } from '../../libs/service/reporter.ts';
import { awaitResults } from './await-results.ts';
import { terminal } from './output/terminal.ts';

/** A `--wait` that also says what has reached each table since this call. */
export async function waitAndSummarise(deployment: Deployment, env: Environment): Promise<CommandOptions['wait']> {
  const before = await endsOfResults(deployment);
  return async (feeds) => {
    await awaitResults(deployment, { env, feeds });
    const lines = await changesBetween(deployment, before, await endsOfResults(deployment));
    terminal.say(lines.length === 0 ? 'No row has changed.' : lines.join('\n'));
  };
}

function endsOfResults({ cluster, topology }: Deployment): Promise<Offsets> {
  return cluster.patience.retry(() =>
    logOffsets(cluster, [...topology.results.values()].flatMap(partitionsOf), 'stableEnd'),
  );
}

async function changesBetween({ cluster, topology }: Deployment, before: Offsets, after: Offsets): Promise<string[]> {
  const lines: string[] = [];
  for (const [table, topic] of topology.results) {
    // A row of an aggregate may be sent several times, and only its last record counts.
    const latest = new Map<string | undefined, boolean>();
    const counts = { written: 0, withdrawn: 0 };
    const count = (isWithdrawn: boolean): number => counts[isWithdrawn ? 'withdrawn' : 'written']++;
    for (const source of partitionsOf(topic)) {
      await inScope(undefined, async ({ signal }) => {
        let offset = before.get(nameOf(source)) ?? 0;
        for (
          const reader = new PartitionReader(cluster, source, offset, { signal });
          offset < (after.get(nameOf(source)) ?? 0);
        ) {
          const { records, nextOffset } = await reader.next();
          await visitAll(
            records,
            (record) =>
              void (table.kind === 'revised' ? latest.set(record.key(), record.start < 0) : count(record.start < 0)),
          );
          offset = nextOffset;
        }
      });
    }
    for (const isWithdrawn of latest.values()) count(isWithdrawn);
    if (counts.written + counts.withdrawn === 0) continue;
    lines.push(
      `  ${table.name}: ${counted(counts.written, 'row')} written, ${counts.withdrawn.toLocaleString('en-US')} withdrawn`,
    );
  }
  return lines;
}

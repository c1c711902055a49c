import { basename } from 'node:path';
import { ALL_DAYS, type DaySet, daySetOf } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { UsageError } from '../../service/errors.ts';
import { LIVE_FEED } from '../../streams/feed.ts';
import type { Source } from '../catalogue/source.ts';
import { type History, readPartitions, type Snapshot, withHistories } from '../history.ts';
import type { Store } from '../store.ts';
import { Command, type CommandOptions, commandKey } from './command.ts';
import { describeFile, describeLive } from './describe.ts';
import { type Edit, replayName } from './edit.ts';
import { filesNamed, isAmong, NO_HISTORY_CURE } from './name-files.ts';

export interface RemoveOptions extends CommandOptions {
  /** Gets what is about to go, and throws to leave it. */
  confirm?(files: readonly string[]): Promise<void>;
  /** These narrow `live`. The days are those of the flights or trips, in days since 1970; both are included. */
  readonly from?: number;
  readonly to?: number;
  readonly pipeline?: Pick<Pipeline, 'name'>;
}

/** Takes feeds, single files of them, or live events out of every result. */
export function remove(store: Store, names: readonly string[], options: RemoveOptions): Promise<void> {
  const { reporter, isDryRun } = options;
  return withHistories(store, async (histories) => {
    const liveDays = liveDaysOf(names, options);
    const snapshots = await Promise.all(histories.map((history) => history.look()));
    const sorted = names.filter((name) => name !== LIVE_FEED).toSorted();
    const asked = commandKey('remove', sorted, ...(liveDays.length > 0 ? [liveDays] : []));
    const { command: key, files } = filesNamed(sorted, snapshots, asked);
    const isGoing = isAmong(files);
    const parts = [];
    for (const [index, history] of histories.entries()) {
      const snapshot = snapshots[index] as Snapshot;
      const isChosen = liveDays.length > 0 && (options.pipeline ?? history.pipeline).name === history.pipeline.name;
      const live = isChosen && (await mayHaveLiveEvents(history, options)) ? liveDays : [];
      parts.push({ history, snapshot, live, going: snapshot.catalogue.sources.filter(isGoing) });
    }
    const going = parts.flatMap(({ history, going, live }) => [
      ...going.map(describeFile),
      ...(live.length > 0 ? [describeLive(history.pipeline, live)] : []),
    ]);
    if (going.length > 0 && !isDryRun) await options.confirm?.(going);
    if (going.length === 0 && sorted.length === 0) reporter.say('There are no live events.');
    else if (going.length === 0) reporter.say('An earlier run of this command has taken those files out of force.');

    const command = new Command(options);
    for (const { history, snapshot, going, live } of parts) {
      for (const change of snapshot.catalogue.changes)
        if (change.command === key) await command.resume(history, change, snapshot);
      if (going.length + live.length === 0) continue;
      if (await command.change(history, async (now) => removal(now, isGoing, key, live))) continue;
      // Another call has taken them out meanwhile, and may not have finished.
      const now = await history.look();
      for (const change of now.catalogue.changes)
        if (change.serial > snapshot.catalogue.madeWith.serial && change.news.length === 0)
          await command.resume(history, change, now);
    }
    await command.end();
  });
}

function liveDaysOf(names: readonly string[], { from, to, pipeline }: RemoveOptions): DaySet {
  if (!names.includes(LIVE_FEED)) {
    if ((from ?? to ?? pipeline) === undefined) return [];
    throw new UsageError('--from, --to and --pipeline are for `taxiway remove live`; a file is removed whole.');
  }
  const [first, end] = ALL_DAYS as [number, number];
  if ((from ?? first) > (to ?? end)) throw new UsageError('--from is after --to.');
  return daySetOf([[from ?? first, to ?? end - 1]]);
}

/** Some may still be unread on the input topic. */
async function mayHaveLiveEvents(history: History, { reporter }: RemoveOptions): Promise<boolean> {
  const { store, topics, pipeline } = history;
  const partitions = await readPartitions(history);
  if (partitions.some((progress) => progress && progress.inheritedRun >= 0))
    reporter.warn(
      `The live ${pipeline.name} events that an earlier release counted have no history, and stay. ${NO_HISTORY_CURE}`,
    );
  return (await store.endOf(topics.live)) > 0 || (await store.hasRecords(topics.events));
}

/** Undefined if there is nothing to take out. */
export function removal(
  { catalogue: { sources } }: Snapshot,
  isGoing: (source: Source) => boolean,
  command: string,
  removesLive: DaySet = [],
): Edit | undefined {
  const [first, ...others] = [
    ...sources.filter(isGoing).map(({ file }) => basename(file.name)),
    ...(removesLive.length > 0 ? [LIVE_FEED] : []),
  ];
  if (first === undefined) return undefined;
  const label = `remove ${first}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const after = sources.filter((source) => !isGoing(source));
  return { command, record: { feed: replayName('remove'), label }, after, news: [], removesLive };
}

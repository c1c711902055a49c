import { basename } from 'node:path';
import type { Source } from '../catalogue/source.ts';
import { type Snapshot, withHistories } from '../history.ts';
import type { Edit } from '../plan/plan.ts';
import type { Store } from '../store.ts';
import { Command, type CommandOptions, commandKey, replayName } from './command.ts';
import { describeFile } from './describe.ts';
import { filesNamed, isAmong } from './name-files.ts';

export interface RemoveOptions extends CommandOptions {
  /** Gets the files that are about to go, and throws to leave them. */
  confirm?(files: readonly string[]): Promise<void>;
}

/** Takes feeds, or single files of them, out of every result. */
export function remove(store: Store, names: readonly string[], options: RemoveOptions): Promise<void> {
  return withHistories(store, async (histories) => {
    const snapshots = await Promise.all(histories.map((history) => history.look()));
    const sorted = names.toSorted();
    const { command: key, files } = filesNamed(sorted, snapshots, commandKey('remove', sorted));
    const isGoing = isAmong(files);
    const parts = histories.map((history, index) => {
      const snapshot = snapshots[index] as Snapshot;
      return { history, snapshot, going: snapshot.catalogue.sources.filter(isGoing) };
    });
    for (const { history, snapshot, going } of parts) if (going.length > 0) history.checkSettings(snapshot);
    if (files.length > 0 && !options.isDryRun)
      await options.confirm?.(parts.flatMap(({ going }) => going.map(describeFile)));
    if (files.length === 0) options.reporter.say('An earlier run of this command has taken those files out of force.');

    const command = new Command(options);
    for (const { history, snapshot, going } of parts) {
      for (const change of snapshot.catalogue.changes)
        if (change.command === key) await command.resume(history, change, snapshot);
      if (going.length === 0 || (await command.change(history, async (now) => removal(now, isGoing, key)))) continue;
      // Another call has taken them out meanwhile, and may not have finished.
      const now = await history.look();
      for (const change of now.catalogue.changes)
        if (change.serial > snapshot.catalogue.madeWith.serial && change.news.length === 0)
          await command.resume(history, change, now);
    }
    await command.end();
  });
}

/** Undefined if none of the files is in force. */
export function removal(
  { catalogue: { sources } }: Snapshot,
  isGoing: (source: Source) => boolean,
  command: string,
): Edit | undefined {
  const [first, ...others] = sources.filter(isGoing);
  if (!first) return undefined;
  const label = `remove ${basename(first.file.name)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  return {
    command,
    record: { feed: replayName('remove'), label },
    after: sources.filter((source) => !isGoing(source)),
    news: [],
  };
}

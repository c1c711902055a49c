import { basename } from 'node:path';
import { Command, type CommandOptions, commandKey, replayName } from './changes/command.ts';
import { describeFile } from './changes/describe.ts';
import { type Snapshot, withHistories } from './changes/history.ts';
import { filesNamed } from './changes/name-files.ts';
import type { Edit } from './changes/plan.ts';
import type { Store } from './store.ts';

export interface RemoveOptions extends CommandOptions {
  /** Gets the files that are about to go, and throws to leave them. */
  confirm?(files: readonly string[]): Promise<void>;
}

/** Takes feeds, or single files of them, out of every result. */
export function remove(store: Store, names: readonly string[], options: RemoveOptions): Promise<void> {
  return withHistories(store, async (histories) => {
    const key = commandKey('remove', names.toSorted());
    const snapshots = await Promise.all(histories.map((history) => history.look()));
    const begun = snapshots.map(({ catalogue }) => catalogue.changes.filter(({ command }) => command === key));
    const ids = filesNamed(names, snapshots, begun.flat().length > 0);
    const going = snapshots.flatMap(({ catalogue }) => catalogue.sources.filter(({ file }) => ids.has(file.id)));
    if (going.length > 0 && !options.isDryRun) await options.confirm?.(going.map(describeFile));

    const command = new Command(options);
    for (const [index, history] of histories.entries()) {
      const snapshot = snapshots[index] as Snapshot;
      for (const change of begun[index] ?? []) await command.resume(history, change, snapshot);
      if (!removal(snapshot, ids, key)) continue;
      // By content as well, since another call may read one of these files anew before this one begins.
      const isGoing = (now: Snapshot): Set<string> =>
        new Set(
          now.catalogue.sources
            .filter(({ file }) => going.some((one) => one.file.rank === file.rank && one.file.digest === file.digest))
            .map(({ file }) => file.id),
        );
      if (await command.change(history, async (now) => removal(now, isGoing(now), key))) continue;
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
  ids: ReadonlySet<string>,
  command: string,
): Edit | undefined {
  const [first, ...others] = sources.filter(({ file }) => ids.has(file.id));
  if (!first) return undefined;
  const label = `remove ${basename(first.file.name)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  return {
    command,
    record: { feed: replayName('remove'), label },
    after: sources.filter(({ file }) => !ids.has(file.id)),
    news: [],
  };
}

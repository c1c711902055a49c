import { ALL_DAYS, type DaySet, daySetOf, union, without } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { UsageError } from '../../service/errors.ts';
import { listed } from '../../service/reporter.ts';
import { hasHistory, isDemo } from '../../topology/feed-record.ts';
import { chunksOfAll, type Source } from '../catalogue/source.ts';
import { type History, hasUnfoldedEvents, type Snapshot, withHistories } from '../history.ts';
import type { Part } from '../reading/request.ts';
import type { Store } from '../store.ts';
import { Command, type CommandOptions, commandKey } from './command.ts';
import { replayName } from './edit.ts';
import { NO_HISTORY_CURE } from './name-files.ts';
import { putInForce } from './references.ts';

export interface Scope {
  /** Calendar days at the place of the event, in days since 1970. Both are included. */
  readonly from?: number;
  readonly to?: number;
  readonly pipeline?: Pipeline;
  /** Only these aggregates, on all days, with the reference data that each day has had. */
  readonly jobs?: readonly string[];
}

/** Works the results out again from history, with the settings and the reference data in force. `parts` bring more of that. */
export function reprocess(store: Store, scope: Scope, parts: readonly Part[], options: CommandOptions): Promise<void> {
  const { reporter, isDryRun } = options;
  return withHistories(store, async (all) => {
    const { histories, warning } = await checkScope(all, scope);
    if (warning) reporter.warn(warning);
    if (!isDryRun) await putInForce(store, parts, reporter);
    const command = new Command(options);
    const days = daysIn(scope);
    for (const history of histories) {
      const added = isDryRun
        ? (parts.find(({ pipeline }) => pipeline.name === history.pipeline.name)?.versions ?? [])
        : [];
      const log = (await store.references(history.pipeline)).with(added);
      const snapshot = await history.look();
      const key = commandKey('reprocess', days, snapshot.settings, log.inForce(), scope.jobs ?? []);
      const begun = snapshot.catalogue.changes.filter((change) => change.command === key && !change.isCancelled);
      for (const change of begun) await command.resume(history, change, snapshot);
      if (begun.some(({ serial }) => serial === snapshot.catalogue.madeWith.serial)) continue;
      await command.change(history, async ({ catalogue: { sources } }) => ({
        command: key,
        record: { feed: replayName('reprocess'), label: 'reprocess' },
        news: [],
        ...(scope.jobs
          ? { after: sources, days: ALL_DAYS, jobs: scope.jobs }
          : { after: withReferences(sources, days, log.inForce()), days, references: log.inForce() }),
      }));
    }
    if (histories.length === 0)
      reporter.say('Nothing is stored for those days, so there is nothing to work out again.');
    await command.end();
  });
}

/** The histories that have something in the scope. Throws `UsageError` if all that was sent has none. */
export async function checkScope(
  all: readonly History[],
  scope: Scope,
): Promise<{ histories: History[]; warning: string | undefined }> {
  if ((scope.from ?? -Infinity) > (scope.to ?? Infinity)) throw new UsageError('--from is after --to.');
  const chosen = all.filter(({ pipeline }) => (scope.pipeline ?? pipeline).name === pipeline.name);
  const snapshots = await Promise.all(chosen.map((history) => history.look()));
  const histories: History[] = [];
  for (const [index, history] of chosen.entries()) {
    const snapshot = snapshots[index] as Snapshot;
    const { catalogue } = snapshot;
    const hasEvents = chunksOfAll([...catalogue.live, ...catalogue.sources], daysIn(scope)).length > 0;
    if (hasEvents || (await hasUnfoldedEvents(history, snapshot))) histories.push(history);
  }
  const old = snapshots.flatMap(({ feeds }) => [...feeds.values()]).filter((record) => !hasHistory(record));
  if (old.length === 0) return { histories, warning: undefined };
  const problem = `The first release sent ${listed(old.map(({ feed, label }) => `${feed} (${label})`))}, and kept no history`;
  if (histories.length === 0) throw new UsageError(`${problem}, so there is nothing to work from. ${NO_HISTORY_CURE}`);
  return { histories, warning: `${problem}, so those results stay as they are. ${NO_HISTORY_CURE}` };
}

/** A local day overlaps the UTC days on either side. */
function daysIn({ from = -Infinity, to = Infinity }: Scope): DaySet {
  const [first, end] = ALL_DAYS as [number, number];
  return daySetOf([[Math.max(from - 1, first), Math.min(to + 1, end - 1)]]);
}

function withReferences(sources: readonly Source[], days: DaySet, versions: string[]): Source[] {
  return sources.map((source) => {
    const { file } = source;
    const isCurrent = (inUse: { readonly versions: readonly string[] }): boolean =>
      inUse.versions.join() === versions.join();
    // The demo keeps its own reference data.
    if (isDemo(file) || file.references.every(isCurrent)) return source;
    const others = file.references
      .filter((inUse) => !isCurrent(inUse))
      .map((inUse) => ({ ...inUse, days: without(inUse.days, days) }));
    const current = { versions, days: union(days, ...file.references.filter(isCurrent).map((inUse) => inUse.days)) };
    return { ...source, file: { ...file, references: [...others.filter((inUse) => inUse.days.length > 0), current] } };
  });
}

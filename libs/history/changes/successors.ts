/** A later change may take over some of a command's days, and their results are there only when that is sent too. */
import { type DaySet, intersection, union, widened } from '../../engine/shuffle/day-set.ts';
import { OperationError } from '../../service/errors.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import { chunksOf, daysOf, type Source } from '../catalogue/source.ts';
import { type History, isUnfinished, isUpkeep, type Snapshot } from '../history.ts';
import { type SendOptions, whileSending } from '../sending/send-feed.ts';

/** Days for whose results a command answers. */
export interface Stake {
  readonly history: History;
  readonly days: DaySet;
  isLater(other: Change, snapshot: Snapshot): boolean;
}

export function stakeInChange(history: History, change: Change): Stake {
  return { history, days: claimedBy(change), isLater: ({ serial }) => serial > change.serial };
}

/** For files that one feed has sent before. Its change is tidied away, so only the time tells which came later. */
export function stakeInFiles(history: History, feed: string, sources: readonly Source[]): Stake {
  return {
    history,
    days: daysOf(sources.flatMap((source) => chunksOf(source))),
    isLater: (other, { feeds }) => (feeds.get(other.feed)?.startedAt ?? Infinity) >= (feeds.get(feed)?.startedAt ?? 0),
  };
}

/**
 * Runs `wait` once no later change on these days is still being sent. One that begins meanwhile may take days whose
 * events the services have not reached yet, so then it all starts again.
 */
export async function waitWithSuccessors(
  stakes: readonly Stake[],
  wait: () => Promise<void>,
  options: SendOptions,
): Promise<void> {
  const histories = new Set(stakes.map(({ history }) => history));
  const stakesIn = (history: History): Stake[] => stakes.filter((stake) => stake.history === history);
  for (let round = 0, isSettled = false; !isSettled; round++) {
    const serials = new Map<History, number>();
    for (const history of histories) serials.set(history, await awaitSuccessors(history, stakesIn(history), options));
    await wait();
    isSettled = true;
    for (const [history, serial] of serials) {
      const { changes, madeWith } = (await history.look()).catalogue;
      const begun = changes.filter((change) => change.serial > serial);
      // The days of one that is tidied away are unknown. A steady stream of those must not hold this command for ever.
      const hasUnknown = round === 0 && begun.length < madeWith.serial - serial;
      // Nor must upkeep, whose days are unknown too. It begins a change only once its last one is replayed.
      const isRival = (change: Change): boolean =>
        isUpkeep(change) ? round === 0 : stakesIn(history).some((stake) => touches(change, stake));
      if (hasUnknown || begun.some(isRival)) isSettled = false;
    }
  }
}

/** Returns the serial of the last change that had begun by then. */
async function awaitSuccessors(history: History, stakes: readonly Stake[], options: SendOptions): Promise<number> {
  for (;;) {
    const snapshot = await history.look();
    const next = snapshot.catalogue.changes.find(
      (other) =>
        !other.isCancelled &&
        isUnfinished(snapshot, other) &&
        stakes.some((stake) => stake.isLater(other, snapshot) && touches(other, stake)),
    );
    if (!next) return snapshot.catalogue.madeWith.serial;
    options.reporter.say(`Feed ${next.feed} began later and covers some of the same days; waiting for it.`);
    const identity = { pipeline: history.pipeline.name, feed: next.feed };
    const record = await whileSending(history.store, identity, options.signal);
    if (record?.state !== 'SENDING') continue;
    throw new OperationError(
      `The results of some days depend on feed ${next.feed} (${record.label}), which has stopped. Run its command again, or \`taxiway end-feed ${next.feed}\`.`,
    );
  }
}

/** Until it is planned, its detectors are taken to reach a day or two. */
function claimedBy({ sumDays, findingDays, spanDays, plan }: Change): DaySet {
  return union(sumDays, findingDays, plan?.findingDays ?? widened(union(sumDays, spanDays), 2, 2));
}

function touches(change: Change, { days }: Stake): boolean {
  return intersection(claimedBy(change), days).length > 0;
}

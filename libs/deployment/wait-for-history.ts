/** Enrichment has work that no offset shows: the replays of changes, and putting live events in order. */
import { LIVE_PASS, type Progress } from '../engine/enrich/progress.ts';
import type { Change } from '../history/catalogue/catalogue-entry.ts';
import { History, isReplayed, isUnfinished, readPartitions, type Snapshot } from '../history/history.ts';
import type { Store } from '../history/store.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';

type Partitions = readonly (Progress | undefined)[];

/** What enrichment owed one pipeline when it had read all the input that is waited for. */
export class HistoryWait {
  readonly #history: History;
  #liveEnd: number | undefined;
  /** Days that live events have unsettled under this serial or an earlier one must be made anew. */
  #unsettledThrough: number | undefined;
  #serial: number | undefined;

  constructor(store: Store, pipeline: Pipeline) {
    this.#history = new History(store, pipeline);
  }

  /** Undefined when all is done. Otherwise a text that changes for as long as enrichment gets on with it. */
  async pending(): Promise<string | undefined> {
    const history = this.#history;
    this.#liveEnd ??= await history.store.endOf(history.topics.live);
    const snapshot = await history.look();
    const { liveLog, madeWith, changes } = snapshot.catalogue;
    if (liveLog.foldedThrough >= this.#liveEnd) this.#unsettledThrough ??= madeWith.serial;
    const isSettled = liveLog.unsettled.every(({ serial }) => serial > (this.#unsettledThrough ?? Infinity));
    if (this.#unsettledThrough !== undefined && isSettled) this.#serial ??= madeWith.serial;
    if (this.#serial !== undefined && changes.length === 0) return undefined;
    const partitions = await readPartitions(history);
    const owed = changes.filter(
      (one) => one.serial <= (this.#serial ?? Infinity) && !isDone(snapshot, one, partitions),
    );
    if (this.#serial !== undefined && owed.length === 0) return undefined;
    const places = partitions.map((progress) => progress?.feeds.map(({ replay }) => replay));
    return JSON.stringify([liveLog.foldedThrough, owed.map(({ plan }) => plan !== null), places]);
  }
}

/** Of a feed that is still being sent, only what the live feed's detectors wait for. */
function isDone(snapshot: Snapshot, change: Change, partitions: Partitions): boolean {
  if (!change.isReplayedByServices || !isUnfinished(snapshot, change)) return isReplayed(change, partitions);
  const replays = partitions.map((progress) => progress?.feeds.find(({ feed }) => feed === change.feed)?.replay);
  return change.plan !== null && replays.every((replay) => replay?.pass !== LIVE_PASS);
}

import { LIVE_PASS, type Progress } from '../../engine/enrich/progress.ts';
import type { Cut } from '../../engine/shuffle/claims.ts';
import { SECOND_MS } from '../../streams/time.ts';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import type { ChunkStore } from '../catalogue/source.ts';
import { beginChange } from '../changes/begin.ts';
import { replayName } from '../changes/edit.ts';
import { hasSpentChange, tidyUp } from '../changes/tidy-up.ts';
import { type History, isReplayed, isUpkeep, UPKEEP } from '../history.ts';
import { LiveEdit } from '../live/live-edit.ts';
import { expireLive } from '../live/removal.ts';
import { ChangeView, type ViewOptions } from '../replay/change-view.ts';
import type { ChunkLender } from '../replay/chunk-lender.ts';
import { claim } from './claim.ts';
import { editLive, foldLive, type Upkeep } from './write-live.ts';

export interface KeeperOptions extends ViewOptions {
  /** What the enrichment task of each input partition last committed. */
  partitions(): readonly (Progress | undefined)[];
  takeTurns(): Promise<void>;
}

/** While live events keep coming, they are put in order, and their days made anew, no more often than this. */
const FOLD_INTERVAL_MS = 10 * SECOND_MS;
const QUIET_MS = SECOND_MS / 2;
/** A command that has read the catalogue must still find the pieces that follow it. */
const TRIM_AFTER_MS = 120 * SECOND_MS;

/**
 * Looks after one pipeline's history: it plans each change, puts live events in order, and begins the changes that those
 * call for. One process does so at a time, and it is harmless if two do.
 */
export class Keeper implements Upkeep {
  readonly history: History;
  readonly changes: ChangeView;
  readonly takeTurns: () => Promise<void>;
  readonly #lender: ChunkLender;
  readonly #options: KeeperOptions;
  #liveEnd = { offset: 0, sinceMs: 0 };
  #foldedAtMs = 0;
  #begunAtMs = 0;
  #trimmable = { offset: 0, sinceMs: 0 };

  constructor(history: History, lender: ChunkLender, options: KeeperOptions) {
    this.history = history;
    this.changes = new ChangeView(history, lender, options);
    this.takeTurns = options.takeTurns;
    this.#lender = lender;
    this.#options = options;
  }

  lend(): ChunkStore {
    return this.#lender.lend();
  }

  openRun(): number {
    return Math.min(...this.#options.partitions().map((progress) => progress?.liveRun ?? 0));
  }

  /** Does one thing that is due. `busy`: there may be more at once. `waiting`: there will be soon. */
  async step(nowMs: number, { waitsForNothing = false } = {}): Promise<'busy' | 'waiting' | 'idle'> {
    const snapshot = await this.changes.look();
    const { catalogue } = snapshot;
    const { store, topics } = this.history;
    const partitions = this.#options.partitions();
    const open = catalogue.changes.filter((one) => one.isReplayedByServices && !isReplayed(one, partitions));

    const next = open.find(({ plan }) => !plan);
    const cut = next && cutOf(next, partitions);
    if (next && cut) return this.#done(claim(this, next, cut));
    if (hasSpentChange(snapshot, partitions)) return this.#done(tidyUp(this.history, { partitions }));

    const end = await store.endOf(topics.live);
    if (end !== this.#liveEnd.offset) this.#liveEnd = { offset: end, sinceMs: nowMs };
    const hasPieces = end > catalogue.liveLog.foldedThrough;
    const isQuiet = waitsForNothing || nowMs - this.#liveEnd.sinceMs >= QUIET_MS;
    const needsChange = catalogue.liveLog.unsettled.length > 0;
    // Planning folds too, and would otherwise call for one change after another.
    const mayBegin = isQuiet || nowMs - this.#begunAtMs >= FOLD_INTERVAL_MS;
    if (needsChange && mayBegin && !next && !open.some(isUpkeep)) {
      this.#begunAtMs = nowMs;
      return this.#done(this.#beginUpkeep());
    }
    if (hasPieces && (isQuiet || nowMs - this.#foldedAtMs >= FOLD_INTERVAL_MS)) {
      this.#foldedAtMs = nowMs;
      return this.#done(foldLive(this));
    }
    if (open.length === 0 && !needsChange && this.#hasExpired(catalogue, nowMs))
      return this.#done(editLive(this, (edit) => expireLive(edit, nowMs - store.topology.settings.liveRetentionMs)));
    await this.#trim(catalogue, nowMs);
    return next || hasPieces || needsChange ? 'waiting' : 'idle';
  }

  async #done(work: Promise<unknown>): Promise<'busy'> {
    await work;
    await this.changes.look('end');
    return 'busy';
  }

  #beginUpkeep(): Promise<unknown> {
    return beginChange(this.history, async ({ catalogue }) => {
      const record = { feed: replayName(UPKEEP), label: 'live events' };
      return catalogue.liveLog.unsettled.length > 0
        ? { command: '', record, after: catalogue.sources, news: [] }
        : undefined;
    });
  }

  #hasExpired(catalogue: Catalogue, nowMs: number): boolean {
    const { liveRetentionMs } = this.history.store.topology.settings;
    if (liveRetentionMs === Infinity) return false;
    const trial = new LiveEdit(this.history.pipeline, catalogue, this.lend());
    expireLive(trial, nowMs - liveRetentionMs);
    return trial.kept.size < catalogue.live.length;
  }

  async #trim({ liveLog }: Catalogue, nowMs: number): Promise<void> {
    const { offset, sinceMs } = this.#trimmable;
    if (nowMs - sinceMs < TRIM_AFTER_MS) return;
    this.#trimmable = { offset: liveLog.foldedThrough, sinceMs: nowMs };
    if (offset > 0) await this.history.store.trim(this.history.topics.live, offset);
  }
}

/** Undefined until every partition has passed the change, and has sent the live feed's detectors what the last one owes. */
function cutOf({ feed, serial }: Change, partitions: readonly (Progress | undefined)[]): Omit<Cut, 'days'> | undefined {
  const owes = ({ replay }: Progress['feeds'][number]): boolean =>
    replay !== null && replay.serial < serial && replay.pass === LIVE_PASS;
  if (!partitions.every((progress) => progress && progress.serial >= serial && !progress.feeds.some(owes)))
    return undefined;
  const cuts = partitions.flatMap((progress) => progress?.feeds.find((one) => one.feed === feed)?.replay ?? []);
  const run = Math.min(...cuts.map(({ cutRun }) => cutRun));
  return { run, clock: Math.min(...cuts.filter(({ cutRun }) => cutRun === run).map(({ cutClock }) => cutClock)) };
}

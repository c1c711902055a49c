import { createHash } from 'node:crypto';
import { OperationError } from '../../service/errors.ts';
import { counted } from '../../service/reporter.ts';
import { untilStopped } from '../../service/until-stopped.ts';
import type { FeedRecord } from '../../topology/feed-record.ts';
import type { Change } from '../catalogue/catalogue-entry.ts';
import type { Source } from '../catalogue/source.ts';
import { type History, isUnfinished, readPartitions, type Snapshot } from '../history.ts';
import { rejectedRowsOf } from '../sending/input-dealer.ts';
import type { SendOptions } from '../sending/send-feed.ts';
import { beginChange } from './begin.ts';
import { describeProposal } from './describe.ts';
import { type Edit, propose } from './edit.ts';
import { finishChange } from './finish.ts';
import { type Stake, stakeInChange, stakeInFiles, waitWithSuccessors } from './successors.ts';
import { tidyUp } from './tidy-up.ts';

export interface CommandOptions extends Omit<SendOptions, 'signal'> {
  /** Says what would change, and changes nothing. */
  readonly isDryRun?: boolean;
  /** The spells of the new files go to the webhooks. */
  readonly notifies?: boolean;
  /** Called when all is sent. Until it has returned, the same command finds its changes and counts them as its own. */
  wait?(feeds: readonly Pick<FeedRecord, 'pipeline' | 'feed'>[]): Promise<void>;
}

/** What a change is known by when its command is run again. */
export function commandKey(name: string, ...asked: unknown[]): string {
  return `${name} ${createHash('sha256').update(JSON.stringify(asked)).digest('hex').slice(0, 16)}`;
}

/** The changes that one command makes or finishes, from their beginning to their tidying away. */
export class Command {
  readonly options: CommandOptions;
  readonly #changes: { readonly history: History; readonly change: Change }[] = [];
  readonly #stakes: Stake[] = [];
  readonly #resumed = new Set<History>();
  readonly #readings = new Map<History, readonly string[]>();
  readonly #feeds: Pick<FeedRecord, 'pipeline' | 'feed'>[] = [];

  constructor(options: CommandOptions) {
    this.options = options;
  }

  async change(history: History, editOf: (snapshot: Snapshot) => Promise<Edit | undefined>): Promise<boolean> {
    const { reporter, isDryRun } = this.options;
    if (isDryRun) {
      const snapshot = await history.look();
      const edit = await editOf(snapshot);
      if (edit) await describeProposal(history, await propose(history, snapshot, edit), reporter, true);
      return edit !== undefined;
    }
    const proposal = await beginChange(history, editOf);
    if (!proposal) return false;
    await describeProposal(history, proposal, reporter, false);
    await this.#finish(history, proposal.change);
    return true;
  }

  /** Goes on with a change that an earlier call began. */
  async resume(history: History, change: Change, snapshot: Snapshot): Promise<void> {
    const { reporter, isDryRun } = this.options;
    const { sent = 0 } = snapshot.feeds.get(change.feed) ?? {};
    if (isUnfinished(snapshot, change)) {
      this.#resumed.add(history);
      const verb = isDryRun ? 'Would resume' : 'Resuming';
      reporter.say(
        `${verb} feed ${change.feed} after ${counted(sent, 'record')}, with the options that it began with.`,
      );
    }
    if (!isDryRun) await this.#finish(history, change);
  }

  hasResumed(history: History): boolean {
    return this.#resumed.has(history);
  }

  /** Killed in mid-transaction, a sender would block the readers until that times out. */
  async send(
    history: History,
    feed: string,
    work: (options: SendOptions) => Promise<FeedRecord | undefined>,
  ): Promise<void> {
    const { reporter } = this.options;
    const record = await untilStopped(reporter, (signal) => work({ ...this.options, signal }));
    if (!record || record.total === 0) return;
    if (record.state === 'ABANDONED')
      throw new OperationError(
        `Feed ${feed} was ended by \`taxiway end-feed\`, or its files were removed, before all was sent.`,
      );
    reporter.say(
      `Sent ${counted(record.total - rejectedRowsOf(record), 'event')} to ${history.topics.events.name} as feed ${feed}.`,
    );
    this.#awaitFeed(record);
  }

  /** The wait is to cover these files too, which earlier calls have sent. */
  awaitSent(history: History, sources: readonly Source[]): void {
    for (const feed of new Set(sources.map(({ file }) => file.feed))) {
      this.#awaitFeed({ pipeline: history.pipeline.name, feed });
      this.#stakes.push(
        stakeInFiles(
          history,
          feed,
          sources.filter(({ file }) => file.feed === feed),
        ),
      );
    }
  }

  #awaitFeed({ pipeline, feed }: Pick<FeedRecord, 'pipeline' | 'feed'>): void {
    if (!this.#feeds.some((other) => other.pipeline === pipeline && other.feed === feed))
      this.#feeds.push({ pipeline, feed });
  }

  /** Readings that have been stored; those that do not come into force are deleted again. */
  hasStored(history: History, readings: readonly string[]): void {
    this.#readings.set(history, readings);
  }

  async end(): Promise<void> {
    const { wait, isDryRun, reporter } = this.options;
    if (isDryRun) return reporter.say('This was a dry run. Nothing was changed.');
    if (wait) await waitWithSuccessors(this.#stakes, () => wait(this.#feeds), this.options);
    for (const history of new Set([...this.#readings.keys(), ...this.#changes.map((one) => one.history)])) {
      const feeds = this.#changes.filter((one) => one.history === history).map(({ change }) => change.feed);
      const readings = new Set(this.#readings.get(history));
      await tidyUp(history, { feeds: new Set(feeds), readings, partitions: await readPartitions(history) });
    }
  }

  #finish(history: History, change: Change): Promise<void> {
    this.#changes.push({ history, change });
    this.#stakes.push(stakeInChange(history, change));
    return this.send(history, change.feed, (options) => finishChange(history, change, options));
  }
}

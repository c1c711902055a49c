import { LIVE_FEED } from '../../streams/feed.ts';
import { FeedOutbox, NO_HISTORY, type StageTopics } from '../shuffle/feed-outbox.ts';
import type { Output, Topic } from '../task/task.ts';
import { clockOn, type Progress } from './progress.ts';

interface GrowthOptions {
  readonly input: Topic;
  readonly stages: StageTopics;
  progressOf(partition: number): Progress | undefined;
  countPartitions?(): Promise<number>;
}

/**
 * Brings partitions that are added to the input topic into the live feed. The next stages never pass the clock of
 * partition 0, so it is enough that this one looks at the count before each commit, and sends it before its clock. A new
 * partition then starts at the last clock that partition 0 sent before it knew: nothing beyond that has been closed.
 */
export class InputGrowth {
  readonly #options: GrowthOptions;
  readonly #partition: number;
  /** What the next stages assume until they are told more: the count of their own topics. */
  readonly #firstCount: number;
  #counted = 0;

  constructor(options: GrowthOptions, partition: number) {
    this.#options = options;
    this.#partition = partition;
    this.#firstCount = Math.min(
      options.input.partitions,
      ...Object.values(options.stages).map((one) => one.partitions),
    );
  }

  get isAdded(): boolean {
    return this.#partition >= this.#firstCount;
  }

  /** To be awaited after a step's records have been read, as any of them may be younger than a new partition. */
  look(): Promise<void> | undefined {
    if (this.#partition !== 0) return undefined;
    return this.#options.countPartitions?.().then((count) => {
      this.#counted = count;
    });
  }

  /** What the task is to commit, given what it committed last. To be called before the step's clocks go out. */
  update(last: Progress, outputs: Output[]): Pick<Progress, 'partitions' | 'handovers'> {
    const { input, stages, progressOf } = this.#options;
    const known = Math.max(last.partitions, this.#firstCount);
    if (this.#partition !== 0) return { partitions: Math.max(known, progressOf(0)?.partitions ?? 0), handovers: [] };
    const partitions = Math.max(known, input.partitions, this.#counted);
    if (partitions === known) return { partitions, handovers: last.handovers };
    // An empty clock in the name of the last partition makes the next stages wait for all.
    const sender = { feed: LIVE_FEED, upstream: partitions - 1, serial: NO_HISTORY };
    new FeedOutbox(sender, undefined, [], stages).drainInto(outputs, -Infinity);
    const clock = last.feeds.length > 0 ? clockOn(last, { feed: LIVE_FEED, openedAt: 0 }) : -Infinity;
    return {
      partitions,
      handovers: [...last.handovers, { partitions, liveRun: last.liveRun, clock, serial: last.serial }],
    };
  }

  /** Where this partition starts; undefined until partition 0 has said so. */
  handover(): Progress['handovers'][number] | undefined {
    return this.#options.progressOf(0)?.handovers.find(({ partitions }) => partitions > this.#partition);
  }
}

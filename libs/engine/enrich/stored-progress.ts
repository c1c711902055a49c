import { codecOf } from '../../avro/codec.ts';
import { firstProgressShape, type Progress, progressShape } from './progress.ts';

/** A key of state keeps its layout, so a field that is added to `Progress` needs a new key here. */
const KEY = 'progress/2';
const FIRST_KEY = 'progress';

export function noProgress(pipeline: string, partition: number): Progress {
  return {
    pipeline,
    partition,
    writtenAt: 0,
    feeds: [],
    accepted: 0,
    late: 0,
    rejected: {},
    ended: [],
    liveRun: 0,
    partitions: 0,
    handovers: [],
    quiet: null,
  };
}

/** An enrichment task's state, in whichever layout it was left. */
export class StoredProgress {
  readonly restored: Progress | undefined;
  #hasFirstKey: boolean;

  constructor(state: ReadonlyMap<string, Buffer>) {
    const [stored, first] = [state.get(KEY), state.get(FIRST_KEY)];
    this.restored = stored ? codecOf(progressShape).decode(stored) : first && upgraded(first);
    this.#hasFirstKey = first !== undefined;
  }

  save(progress: Progress, changes: Map<string, Buffer | null>): void {
    changes.set(KEY, codecOf(progressShape).encode(progress));
    if (this.#hasFirstKey) changes.set(FIRST_KEY, null);
    this.#hasFirstKey = false;
  }
}

function upgraded(stored: Buffer): Progress {
  const first = codecOf(firstProgressShape).decode(stored);
  const feeds = first.feeds.map((feed) => ({ ...feed, counts: null }));
  return { ...noProgress(first.pipeline, first.partition), ...first, feeds };
}

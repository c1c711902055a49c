import { codecOf } from '../../avro/codec.ts';
import { EARLIER_PROGRESS_SHAPES, hasLiveEvents, NONE, type Progress, progressShape } from './progress.ts';

/** A key of state keeps its layout, so a field that is added to `Progress` needs a new key here. */
const KEY = 'progress/3';
const EARLIER_KEYS = ['progress', 'progress/2'] as const;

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
    serial: 0,
    inheritedRun: NONE,
  };
}

/** An enrichment task's state, in whichever layout it was left. */
export class StoredProgress {
  readonly restored: Progress | undefined;
  #earlierKeys: string[];

  constructor(state: ReadonlyMap<string, Buffer>) {
    const codec = codecOf(progressShape);
    const [stored, earlier] = [state.get(KEY), EARLIER_KEYS.findLastIndex((key) => state.has(key))];
    const { schema } = EARLIER_PROGRESS_SHAPES[earlier] ?? progressShape;
    const bytes = stored ?? state.get(EARLIER_KEYS[earlier] ?? KEY);
    this.restored = bytes && (stored ? codec.decode : codec.decoderFrom(schema))(bytes);
    this.#earlierKeys = EARLIER_KEYS.filter((key) => state.has(key));
  }

  /** What the task starts with. `peers` tell whether an earlier release has left the live feed open on any partition. */
  startOf(pipeline: string, partition: number, peers: readonly (Progress | undefined)[]): Progress {
    const own = this.restored ?? noProgress(pipeline, partition);
    if (this.restored && own.serial !== NONE) return own;
    const runs = [own, ...peers].map((one) =>
      one?.serial === NONE && hasLiveEvents(one) ? one.liveRun : (one?.inheritedRun ?? NONE),
    );
    return { ...own, serial: 0, inheritedRun: Math.max(...runs) };
  }

  save(progress: Progress, changes: Map<string, Buffer | null>): void {
    changes.set(KEY, codecOf(progressShape).encode(progress));
    for (const key of this.#earlierKeys.splice(0)) changes.set(key, null);
  }
}

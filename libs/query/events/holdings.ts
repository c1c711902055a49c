import type { ChunkStore, Source } from '../../history/catalogue/source.ts';
import { type History, withHistories } from '../../history/history.ts';
import type { Store } from '../../history/store.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { hasHistory } from '../../topology/feed-record.ts';
import type { ReferenceLog } from '../../topology/reference-log.ts';

/** One pipeline's events and reference data at one moment. */
export interface Holdings {
  readonly pipeline: Pipeline;
  /** In the order of their ranks. */
  readonly sources: readonly Source[];
  readonly chunks: ChunkStore;
  readonly references: ReferenceLog;
  /** Those with which the detectors run, by name. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Their events are in the tables, and not here. */
  readonly feedsWithoutHistory: readonly string[];
  /** Whether a later question may meet the same chunks. */
  readonly isStored: boolean;
}

export type Work<T> = (holdings: Holdings[]) => Promise<T>;

export function withStoredHoldings<T>(store: Store, pipelines: readonly Pipeline[], work: Work<T>): Promise<T> {
  return withHistories(store, async (histories) => {
    const historyOf = ({ name }: Pipeline): History =>
      histories.find(({ pipeline }) => pipeline.name === name) as History;
    return work(await Promise.all(pipelines.map(historyOf).map(storedHoldings)));
  });
}

async function storedHoldings(history: History): Promise<Holdings> {
  const { pipeline, store, chunks } = history;
  const snapshot = await history.look();
  const { settings, feeds } = snapshot;
  const sources = await history.standing(snapshot);
  const feedsWithoutHistory = [...feeds.values()].filter((feed) => !hasHistory(feed)).map(({ label }) => label);
  // Second, as a file's reference data is stored before the file is.
  const references = await store.references(pipeline);
  return {
    pipeline,
    sources,
    chunks,
    references,
    parameters: settings.parameters,
    feedsWithoutHistory,
    isStored: true,
  };
}

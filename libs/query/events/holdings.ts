/** Where a question gets its events: from history, or from files that are read for it. */
import { resolve } from 'node:path';
import { ALL_DAYS } from '../../engine/shuffle/day-set.ts';
import type { Reading } from '../../history/catalogue/catalogue-entry.ts';
import type { ChunkStore, Source } from '../../history/catalogue/source.ts';
import { describeOverlaps } from '../../history/changes/describe.ts';
import { ChunkCache } from '../../history/chunks/chunk-cache.ts';
import { type History, withHistories } from '../../history/history.ts';
import { readFiles } from '../../history/reading/read-files.ts';
import { digested, type OpenFile, type Part, type Request, withOpenParts } from '../../history/reading/request.ts';
import type { Store } from '../../history/store.ts';
import { STANDARD_INPUT } from '../../input/files/expand-path.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Reporter } from '../../service/reporter.ts';
import { ReferenceLog } from '../../topology/reference-log.ts';

/** One pipeline's events and reference data at one moment. */
export interface Holdings {
  readonly pipeline: Pipeline;
  /** In the order of their ranks. */
  readonly sources: readonly Source[];
  readonly chunks: ChunkStore;
  readonly references: ReferenceLog;
  /** Those with which the detectors run, by name. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Whether a later question may meet the same chunks. */
  readonly isStored: boolean;
}

type Work<T> = (holdings: Holdings[]) => Promise<T>;

export function withStoredHoldings<T>(store: Store, pipelines: readonly Pipeline[], work: Work<T>): Promise<T> {
  return withHistories(store, async (histories) => {
    const historyOf = ({ name }: Pipeline): History =>
      histories.find(({ pipeline }) => pipeline.name === name) as History;
    return work(await Promise.all(pipelines.map(historyOf).map(storedHoldings)));
  });
}

/** Files of other pipelines than these are not read. */
export function withFileHoldings<T>(
  request: Request,
  pipelines: readonly Pipeline[],
  reporter: Reporter,
  work: Work<T>,
): Promise<T> {
  return withOpenParts(request, reporter, async (parts) => {
    const chunks = new ChunkCache();
    try {
      const holdings: Holdings[] = [];
      for (const pipeline of pipelines) {
        const part = parts.find((one) => one.pipeline === pipeline) ?? { pipeline, files: [], versions: [] };
        holdings.push(await holdingsOfFiles(part, chunks, reporter));
      }
      return await work(holdings);
    } finally {
      chunks.close();
    }
  });
}

async function storedHoldings(history: History): Promise<Holdings> {
  const { pipeline, store, chunks } = history;
  const { catalogue, settings } = await history.look();
  // Second, as a file's reference data is stored before the file is.
  const references = await store.references(pipeline);
  return { pipeline, sources: catalogue.sources, chunks, references, parameters: settings.parameters, isStored: true };
}

/** What history would hold if these files were sent to an empty stack. */
async function holdingsOfFiles(part: Part<OpenFile>, chunks: ChunkCache, reporter: Reporter): Promise<Holdings> {
  const { pipeline } = part;
  const references = new ReferenceLog([]).with(part.versions);
  const versions = references.inForce();
  const files = await withoutCopies(part.files, reporter);
  const options = { pipeline, references: references.rowsOf(versions) ?? [], startedAt: Date.now(), reporter };
  const needs = { isStored: false, findsThings: true };
  const readings = await readFiles(files, { ...options, jobs: new Set() }, needs, chunks);
  const sources = files.map(({ name }, index): Source => {
    const reading = readings[index] as Reading;
    const file = {
      id: reading.id,
      rank: index + 1,
      name: name.startsWith(STANDARD_INPUT) ? name : resolve(name),
      replaces: true,
      references: [{ days: ALL_DAYS, versions }],
    };
    return { reading, file: { ...file, feed: '', digest: '', end: null, readWith: versions, readingOptions: '' } };
  });
  await describeOverlaps(pipeline, sources, sources, chunks, reporter);
  return { pipeline, sources, chunks, references, parameters: {}, isStored: false };
}

async function withoutCopies(files: readonly OpenFile[], reporter: Reporter): Promise<readonly OpenFile[]> {
  // Digests take a pass over the files, and only those that begin alike can have the same content.
  if (new Set(files.map(({ headHash }) => headHash)).size === files.length) return files;
  const all = await digested(files);
  return all.filter((file) => {
    const first = all.find(({ digest }) => digest === file.digest);
    if (first !== file) reporter.say(`${file.name} has the same content as ${first?.name}, so it counts once.`);
    return first === file;
  });
}

/** Files that are read for one question. */
import { resolve } from 'node:path';
import { ALL_DAYS } from '../../engine/shuffle/day-set.ts';
import type { Reading } from '../../history/catalogue/catalogue-entry.ts';
import type { Source } from '../../history/catalogue/source.ts';
import { describeOverlaps } from '../../history/changes/describe.ts';
import { ChunkCache } from '../../history/chunks/chunk-cache.ts';
import { readFiles } from '../../history/reading/read-files.ts';
import { digested, type OpenFile, type Part, type Request, withOpenParts } from '../../history/reading/request.ts';
import { STANDARD_INPUT } from '../../input/files/expand-path.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Reporter } from '../../service/reporter.ts';
import { ReferenceLog } from '../../topology/reference-log.ts';

import type { Holdings, Work } from './holdings.ts';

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
  return { pipeline, sources, chunks, references, parameters: {}, feedsWithoutHistory: [], isStored: false };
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

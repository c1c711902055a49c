/** Decides what is left to do for each file of a call, so that nothing is counted twice by accident. */
import { resolve } from 'node:path';
import { type FeedRecord, hasHistory } from '../../topology/feed-record.ts';
import type { FileInForce } from '../catalogue/catalogue-entry.ts';
import type { Source } from '../catalogue/source.ts';
import type { DigestedFile } from '../reading/request.ts';

export type Choice = { readonly file: DigestedFile } & (
  | { readonly needs: 'adding' }
  /** Its rows are read anew, and keep the rank of `source`. */
  | { readonly needs: 'reading' | 'the rest'; readonly source: Source }
  | { readonly needs: 'nothing'; readonly why: string; readonly source?: Source }
);

export interface Known {
  readonly sources: readonly Source[];
  readonly feeds: readonly FeedRecord[];
  /** The versions of reference data in force. */
  readonly references: readonly string[];
}

/** In the order of the files. */
export function chooseFiles(files: readonly DigestedFile[], known: Known, again: boolean): Choice[] {
  const lastNamed = new Map(files.map((file, index) => [file.digest, index]));
  const firstSent = new Map(known.sources.toReversed().map((source) => [source.file.digest, source]));
  const lastFromPath = new Map(known.sources.map(({ file }) => [file.name, file]));
  return files.map((file, index) => {
    if (again) return { file, needs: 'adding' };
    const last = lastNamed.get(file.digest) as number;
    const twin = last > index ? files[last] : undefined;
    if (twin)
      return {
        file,
        needs: 'nothing',
        why: `has the same content as ${twin.name}, and counts once; --again counts both.`,
      };
    const source = firstSent.get(file.digest);
    if (source) return choiceFor(file, source, known.references, lastFromPath.get(resolve(file.name)));
    const old = known.feeds.find((feed) => !hasHistory(feed) && feed.digests.includes(file.digest));
    return old ? { file, needs: 'nothing', why: whyNotAgain(old) } : { file, needs: 'adding' };
  });
}

/** An interrupted feed of the first release resumes when the call has all its files. */
export function firstReleaseFeedsOf(
  files: readonly DigestedFile[],
  feeds: readonly FeedRecord[],
): { record: FeedRecord; files: DigestedFile[] }[] {
  return feeds
    .filter((record) => !hasHistory(record) && record.state === 'SENDING')
    .map((record) => ({
      record,
      files: record.digests.flatMap((digest) => files.find((file) => file.digest === digest) ?? []),
    }))
    .filter(({ record, files: found }) => found.length === record.digests.length);
}

/** Why each file that needs nothing is left out. */
export function notesOn(choices: readonly Choice[]): string[] {
  return choices.flatMap((choice) => (choice.needs === 'nothing' ? [`${choice.file.name} ${choice.why}`] : []));
}

export function alreadySent({ file }: Source): string {
  return `was already sent, as feed ${file.feed}; --again counts it a second time.`;
}

function choiceFor(
  file: DigestedFile,
  source: Source,
  references: readonly string[],
  lastFromPath: FileInForce | undefined,
): Choice {
  const { readWith, readingOptions, end } = source.file;
  if (readWith.join() !== references.join() || readingOptions !== (file.readingOptions ?? ''))
    return { file, needs: 'reading', source };
  if (end) return { file, needs: 'the rest', source };
  const isOutranked = lastFromPath && lastFromPath.digest !== file.digest && lastFromPath.rank > source.file.rank;
  const advice = isOutranked
    ? ` Another version was sent from that path since, and still counts; --replace ${lastFromPath.id} takes it out.`
    : '';
  return { file, needs: 'nothing', source, why: alreadySent(source) + advice };
}

function whyNotAgain({ feed, state, limit }: FeedRecord): string {
  if (state === 'SENDING') {
    return `is part of feed ${feed}, which is unfinished; send all its files to resume it, or run \`taxiway end-feed ${feed}\`.`;
  }
  const extent = state === 'ABANDONED' || limit !== null ? ' in part' : '';
  return `was already sent${extent} by the first release, as feed ${feed}, which has no history; --again counts it a second time, and \`taxiway reset\` starts afresh.`;
}

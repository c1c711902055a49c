import { createHash } from 'node:crypto';
import { DEMO_FEED_PREFIX, type FeedRecord } from '../../libs/topology/feed-record.ts';

interface Content {
  readonly name: string;
  readonly digest: string;
}

export interface FeedChoice<File> {
  /** In the order of their digests, so that the order of the paths has no say in a resumed send. */
  readonly files: File[];
  readonly feed: string;
  /** The interrupted send of the same files. */
  readonly resumes: FeedRecord | undefined;
  /** Why each of the other files is left out. */
  readonly refusals: string[];
}

/** Decides what of the files is still to be sent, and as which feed, so that nothing is counted twice by accident. */
export function chooseFeed<File extends Content>(
  given: readonly File[],
  earlier: readonly FeedRecord[],
  { again, isDemo }: { readonly again: boolean; readonly isDemo: boolean },
): FeedChoice<File> {
  const refusals: string[] = [];
  let files = given.toSorted((a, b) => (a.digest < b.digest ? -1 : Number(a.digest > b.digest)));
  const leaveOut = (why: (file: File, index: number) => string | undefined): void => {
    if (again) return;
    files = files.filter((file, index) => {
      const reason = why(file, index);
      if (reason) refusals.push(`${file.name} ${reason}`);
      return !reason;
    });
  };
  const leaveOutThoseOf = (feeds: readonly FeedRecord[]): void =>
    leaveOut(({ digest }) => {
      const feed = feeds.find(({ digests }) => digests.includes(digest));
      return feed && whySent(feed);
    });
  const interrupted = earlier.filter(({ state }) => state === 'SENDING');
  const findResumed = (): FeedRecord | undefined =>
    interrupted.find(({ digests }) => digests.join() === files.map(({ digest }) => digest).join());

  if (!findResumed())
    leaveOut(({ digest }, index) =>
      files[index - 1]?.digest === digest
        ? `has the same content as ${files[index - 1]?.name}, and counts once; --again counts both.`
        : undefined,
    );
  if (!findResumed()) leaveOutThoseOf(earlier.filter((feed) => !interrupted.includes(feed)));
  const resumes = findResumed();
  if (!resumes) leaveOutThoseOf(interrupted);
  return { files, refusals, resumes, feed: resumes?.feed ?? newName(files, earlier, isDemo) };
}

function whySent({ feed, state, limit }: FeedRecord): string {
  if (state === 'SENDING') {
    return `is part of feed ${feed}, which is unfinished; send all its files to resume it, or run \`taxiway end-feed ${feed}\`.`;
  }
  const extent = state === 'ABANDONED' || limit !== null ? ' in part' : '';
  return `was already sent${extent}, as feed ${feed}; --again counts it a second time, and \`taxiway reset\` starts afresh.`;
}

function newName(files: readonly Content[], earlier: readonly FeedRecord[], isDemo: boolean): string {
  const hash = createHash('sha256')
    .update(files.map(({ digest }) => digest).join())
    .digest('hex')
    .slice(0, 10);
  const first = isDemo ? DEMO_FEED_PREFIX + hash : hash;
  let name = first;
  for (let repeat = 2; earlier.some(({ feed }) => feed === name); repeat++) name = `${first}-${repeat}`;
  return name;
}

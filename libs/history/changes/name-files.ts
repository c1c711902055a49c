/** What users mean by FEED-OR-FILE. */
import { resolve } from 'node:path';
import { UsageError } from '../../service/errors.ts';
import { isLiveFeed } from '../../streams/feed.ts';
import { DEMO_FEED_PREFIX, type FeedRecord, hasHistory } from '../../topology/feed-record.ts';
import type { FileInForce } from '../catalogue/catalogue-entry.ts';
import type { Source } from '../catalogue/source.ts';
import type { Snapshot } from '../history.ts';
import { describeFile } from './describe.ts';

const DEMO = 'demo';
const MAX_LISTED = 40;

export const NO_HISTORY_CURE = 'Start afresh with `taxiway reset`, and send the files again.';

/** The first of these that fits any file decides. */
const WAYS: readonly ((source: Source, name: string) => boolean)[] = [
  ({ file }, name) => isFeed(file.feed, name) || file.id === name,
  ({ file }, name) =>
    file.name === name || file.name === resolve(name) || file.name.startsWith(`${resolve(name).replace(/\/$/, '')}/`),
  // The end of a path, or an archive's name.
  ({ file }, name) => file.name.endsWith(`/${name}`) || (name.includes('.') && file.name.includes(`/${name}/`)),
];

export interface Named {
  /** What the command's changes are known by. */
  readonly command: string;
  /** Whether the same command has been here before, and has not come to its end. */
  readonly isRepeat: boolean;
  readonly files: readonly FileInForce[];
}

/**
 * The files in force that the names stand for, in a command with this key. Throws `UsageError` for a name that fits
 * none, unless the same command has taken them out. That one's changes say in which way each name fitted: with its files
 * gone, a name must not come to fit others in a looser way.
 */
export function filesNamed(names: readonly string[], snapshots: readonly Snapshot[], key: string): Named {
  const sources = snapshots.flatMap(({ catalogue }) => catalogue.sources);
  const feeds = snapshots.flatMap((snapshot) => [...snapshot.feeds.values()]);
  const begun = snapshots.flatMap(({ catalogue }) => catalogue.changes).find(({ command }) => command.startsWith(key));
  const ways = begun
    ? Array.from(begun.command.slice(key.length), Number)
    : names.map((name) => (name === '' ? -1 : WAYS.findIndex((fits) => sources.some((source) => fits(source, name)))));
  const files = names.flatMap((name, index) => {
    const way = ways[index] as number;
    const found = sources.filter((source) => WAYS[way]?.(source, name));
    const pathOf = ({ file }: Source): string => file.name.slice(0, `${file.name}/`.lastIndexOf(`/${name}/`));
    if (way === WAYS.length - 1 && new Set(found.map(pathOf)).size > 1) {
      throw new UsageError(
        `${JSON.stringify(name)} could be any of these; give its path or its feed.\n${list(found, true)}`,
      );
    }
    if (found.length === 0 && !begun) throw unknown(name, sources, feeds);
    return found.map(({ file }) => file);
  });
  return { command: key + ways.join(''), isRepeat: begun !== undefined, files: [...new Set(files)] };
}

/** Knows these files by rank and content, since another call may read one anew, which gives it another id. */
export function isAmong(files: readonly FileInForce[]): (source: Source) => boolean {
  const markOf = ({ rank, digest }: FileInForce): string => `${rank} ${digest}`;
  const marks = new Set(files.map(markOf));
  return ({ file }) => marks.has(markOf(file));
}

function isFeed(feed: string, name: string): boolean {
  return feed === name || (name === DEMO && feed.startsWith(DEMO_FEED_PREFIX));
}

function unknown(name: string, sources: readonly Source[], feeds: readonly FeedRecord[]): UsageError {
  if (isLiveFeed(name))
    return new UsageError(
      'A file stands in for the live events of its flights by itself; `taxiway remove live` takes out the others.',
    );
  const base = name.split('/').at(-1);
  const old = feeds.find(
    (record) =>
      !hasHistory(record) && (isFeed(record.feed, name) || record.label.replace(/ and \d+ more$/, '') === base),
  );
  if (old)
    return new UsageError(
      `Feed ${old.feed} (${old.label}) was sent by the first release and has no history, so it cannot be taken out. ${NO_HISTORY_CURE}`,
    );
  const inForce = sources.length === 0 ? 'No file is.' : `These are:\n${list(sources, false)}`;
  return new UsageError(`No feed or file ${JSON.stringify(name)} is in force. ${inForce}`);
}

function list(sources: readonly Source[], withPaths: boolean): string {
  const lines = sources
    .slice(-MAX_LISTED)
    .map((source) => `  ${describeFile(source)}${withPaths ? ` at ${source.file.name}` : ''}`);
  if (sources.length > MAX_LISTED)
    lines.push(`  and ${sources.length - MAX_LISTED} earlier ones, which \`taxiway status\` lists`);
  return lines.join('\n');
}

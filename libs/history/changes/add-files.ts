import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { ALL_DAYS } from '../../engine/shuffle/day-set.ts';
import { STANDARD_INPUT } from '../../input/files/expand-path.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { DEMO_FEED_PREFIX } from '../../topology/feed-record.ts';
import type { FileInForce, Place, Reading } from '../catalogue/catalogue-entry.ts';
import type { ChunkStore, Source } from '../catalogue/source.ts';
import { cutAt } from '../events/cut.ts';
import { EventsInForce } from '../events/events-in-force.ts';
import type { DigestedFile, Request } from '../reading/request.ts';
import { alreadySent, type Choice, notesOn } from './choose-files.ts';
import type { Edit } from './edit.ts';

export interface Addition {
  readonly pipeline: Pipeline;
  readonly request: Request;
  readonly choices: readonly Choice[];
  readonly readings: ReadonlyMap<DigestedFile, Reading>;
  /** The versions of reference data with which the files were read, and those with which they are to count. */
  readonly readWith: readonly string[];
  readonly references: readonly string[];
}

export interface Added extends Pick<Edit, 'after' | 'news' | 'record'> {
  /** Why each file that has nothing new is left out. */
  readonly notes: readonly string[];
}

/** What the history holds already. */
interface Known {
  readonly inForce: readonly Source[];
  /** The highest rank in force before the call. */
  readonly topRank: number;
  /** How many changes there have been. */
  readonly serial?: number;
  isTaken(feed: string): boolean;
}

/** Both are in the same order. */
export function byFile(files: readonly DigestedFile[], readings: readonly Reading[]): Addition['readings'] {
  return new Map(files.map((file, index) => [file, readings[index] as Reading]));
}

/** The files in force once those of a call have joined `inForce`. */
export async function addFiles(addition: Addition, known: Known, chunks: ChunkStore): Promise<Added> {
  const { pipeline, request, choices } = addition;
  const wanted = choices.filter((choice) => choice.needs !== 'nothing');
  const feed = newName(wanted, request, known);
  const whole = wanted.map((choice, index) => sourceOf(choice, addition, feed, known.topRank + 1 + index));
  // Files that are whole already use up some of the limit, or the same call would send more each time.
  const sent = choices.flatMap((choice) => (choice.needs === 'nothing' ? (choice.source ?? []) : []));
  const ends = await endsAfter(request.limit, pipeline, [...whole, ...sent], chunks);

  const notes = notesOn(choices);
  const byRank = new Map(known.inForce.map((source) => [source.file.rank, source]));
  const news: Edit['news'] = [];
  const names: string[] = [];
  for (const [index, choice] of wanted.entries()) {
    const { file, reading } = whole[index] as Source;
    const end = ends[index] ?? null;
    const from = choice.needs === 'the rest' ? choice.source.file.end : null;
    if (end && end.before <= (from?.before ?? 0)) {
      notes.push(
        `${choice.file.name} ${choice.needs === 'the rest' ? alreadySent(choice.source) : 'has no event within --limit.'}`,
      );
      continue;
    }
    byRank.set(file.rank, { file: { ...file, end }, reading });
    news.push({ id: file.id, from });
    names.push(basename(choice.file.name));
  }
  const label = (names[0] ?? '') + (names.length > 1 ? ` and ${names.length - 1} more` : '');
  const record = {
    feed,
    label,
    references: [...addition.references],
    disorderMs: request.disorderMs ?? 0,
    limit: request.limit ?? null,
  };
  return { after: [...byRank.values()].sort((a, b) => a.file.rank - b.file.rank), news, record, notes };
}

function sourceOf(
  choice: Choice,
  { request, readings, readWith, references }: Addition,
  feed: string,
  rank: number,
): Source {
  const inUse = [{ days: ALL_DAYS, versions: [...references] }];
  if (choice.needs === 'the rest')
    return { ...choice.source, file: { ...choice.source.file, feed, end: null, references: inUse } };
  const reading = readings.get(choice.file) as Reading;
  const { name, digest, readingOptions = '' } = choice.file;
  const earlier = choice.needs === 'reading' ? choice.source.file : { rank, replaces: !request.again };
  const file: FileInForce = {
    id: reading.id,
    rank: earlier.rank,
    replaces: earlier.replaces,
    feed,
    // The demo's files, and standard input, have no path that could be named later.
    name: request.isDemo
      ? basename(name)
      : request.paths.includes('-') && name.startsWith(STANDARD_INPUT)
        ? name
        : resolve(name),
    digest,
    end: null,
    readWith: [...readWith],
    readingOptions,
    references: inUse,
  };
  return { file, reading };
}

/** Where each file ends if only the earliest `limit` events of them all are taken. */
async function endsAfter(
  limit: number | undefined,
  pipeline: Pipeline,
  sources: readonly Source[],
  chunks: ChunkStore,
): Promise<(Place | null)[]> {
  const ends: (Place | null)[] = [];
  if (limit === undefined) return ends;
  const cursor = await new EventsInForce(
    pipeline,
    sources.toSorted((a, b) => a.file.rank - b.file.rank),
    chunks,
  ).select();
  cursor.skip(limit);
  for (const source of sources) ends.push(await cutAt(cursor, source, chunks));
  return ends;
}

/** The name of a feed whose record is forgotten must not come back, as enrichment may still have counts under it. */
function newName(choices: readonly Choice[], { isDemo }: Request, { serial, isTaken }: Known): string {
  const digests = choices.map(({ file }) => file.digest).sort();
  const hash = createHash('sha256')
    .update((serial ? [...digests, serial] : digests).join())
    .digest('hex')
    .slice(0, 10);
  const first = isDemo ? DEMO_FEED_PREFIX + hash : hash;
  let name = first;
  for (let repeat = 2; isTaken(name); repeat++) name = `${first}-${repeat}`;
  return name;
}

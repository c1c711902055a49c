import type { Reading } from '../../libs/history/catalogue-entry.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { hasHistory } from '../../libs/topology/feed-record.ts';
import type { ReferenceLog } from '../../libs/topology/reference-log.ts';
import { addFiles } from './changes/add-files.ts';
import { upload } from './changes/begin.ts';
import { type Choice, chooseFiles, firstReleaseFeedsOf } from './changes/choose-files.ts';
import { Command, type CommandOptions, commandKey } from './changes/command.ts';
import { type History, isUnfinished, type Snapshot, withHistories } from './changes/history.ts';
import { filesNamed } from './changes/name-files.ts';
import type { Edit } from './changes/plan.ts';
import { readFiles } from './reading/read-files.ts';
import { removal } from './remove.ts';
import { counted } from './reporter.ts';
import type { DigestedFile, Part, Request } from './request.ts';
import { resumeFirstReleaseFeed } from './sending/first-release-feed.ts';
import type { Store } from './store.ts';

export interface ProduceOptions extends CommandOptions {
  /** Feeds or files that these take the place of. */
  readonly replace?: readonly string[];
}

/** A call, as far as it has got with one pipeline. */
interface Call {
  readonly history: History;
  readonly request: Request;
  /** The same for the same call. */
  readonly key: string;
  readonly part: Part;
  /** With the part's own versions. */
  readonly log: ReferenceLog;
  /** The ids of the files to be taken out. */
  readonly replaced: ReadonlySet<string>;
  files: readonly DigestedFile[];
  readings: Map<DigestedFile, Reading>;
}

/** Reads all the input to its end, and only then sends the reference data and one feed for each pipeline. */
export function produce(
  store: Store,
  parts: readonly Part[],
  request: Request,
  options: ProduceOptions,
): Promise<void> {
  const { reporter, replace = [], isDryRun } = options;
  return withHistories(store, async (histories) => {
    const command = new Command(options);
    const { key, replaced, snapshots } = await identify(histories, parts, request, replace);
    const calls: [Call, Snapshot][] = [];
    for (const [index, history] of histories.entries()) {
      const { pipeline } = history;
      const part = parts.find((one) => one.pipeline === pipeline) ?? { pipeline, files: [], versions: [] };
      if (part.files.length + part.versions.length + replace.length === 0) continue;
      const log = (await store.references(pipeline)).with(part.versions);
      const call = { history, request, key, part, log, replaced, files: part.files, readings: new Map() };
      await read(call, snapshots[index] as Snapshot, command);
      calls.push([call, snapshots[index] as Snapshot]);
    }
    for (const { pipeline, versions } of isDryRun ? [] : parts) {
      await store.sendReferences(pipeline, versions);
      const rows = versions.reduce((count, version) => count + version.rows.length, 0);
      if (rows > 0 && !request.isDemo)
        reporter.say(`${counted(rows, 'reference row')} for ${pipeline.name} are in force.`);
    }
    for (const [call, snapshot] of calls) {
      await resume(call, snapshot, command);
      await send(call, command);
    }
    await command.end();
  });
}

/** Throws `UsageError` if a name after `--replace` stands for nothing. */
export async function identify(
  histories: readonly History[],
  parts: readonly Part[],
  { again, limit }: Request,
  replace: readonly string[],
): Promise<{ key: string; replaced: Set<string>; snapshots: Snapshot[] }> {
  const digests = parts.flatMap(({ files }) => files.map(({ digest }) => digest));
  const key = commandKey('produce', digests, again ?? false, limit ?? null, replace);
  const snapshots = await Promise.all(histories.map((history) => history.look()));
  const isRepeat = snapshots.some(({ catalogue }) => catalogue.changes.some((change) => change.command === key));
  const replaced = filesNamed(replace, snapshots, isRepeat);
  // A file that is to take its own place simply stays.
  for (const { file } of snapshots.flatMap(({ catalogue }) => catalogue.sources))
    if (digests.includes(file.digest) && (isRepeat || !again)) replaced.delete(file.id);
  return { key, replaced, snapshots };
}

function referencesOf({ request, part, log }: Call): string[] {
  return request.isDemo ? part.versions.map(({ version }) => version) : log.inForce();
}

function choose(call: Call, { catalogue, feeds }: Snapshot): Choice[] {
  const known = { sources: catalogue.sources, feeds: [...feeds.values()], references: referencesOf(call) };
  return chooseFiles(call.files, known, call.request.again ?? false);
}

async function read(call: Call, snapshot: Snapshot, { options: { reporter } }: Command): Promise<void> {
  const { history, part, request, log } = call;
  const { pipeline, chunks } = history;
  const feeds = [...snapshot.feeds.values()];
  history.checkJobs(Object.keys(snapshot.settings.jobs));
  // These are finished from what is stored, or in the first release's own way.
  const isRepeat =
    request.again &&
    snapshot.catalogue.changes.some(({ command, isCancelled }) => command === call.key && !isCancelled);
  const resumed = firstReleaseFeedsOf(part.files, feeds).flatMap(({ files }) => files.map(({ digest }) => digest));
  call.files = isRepeat ? [] : part.files.filter(({ digest }) => !resumed.includes(digest));

  const choices = choose(call, snapshot);
  for (const { file, needs } of choices) {
    if (needs === 'reading')
      reporter.say(`${file.name} was sent with other reference data or options, so it is read again.`);
  }
  const files = choices.flatMap(({ file, needs }) => (needs === 'adding' || needs === 'reading' ? [file] : []));
  if (files.length === 0) return;
  const lookup = pipeline.source.lookup(log.rowsOf(referencesOf(call)) ?? []);
  const jobs = new Set(Object.keys(snapshot.settings.jobs));
  call.readings = await readFiles(files, { pipeline, lookup, startedAt: Date.now(), jobs, reporter }, chunks);
  if (feeds.some((record) => !hasHistory(record))) {
    reporter.warn(
      `Feeds that the first release sent have no history, so these files cannot join up with them, and what both have counts twice.`,
    );
  }
}

/** Finishes what earlier calls have begun with these files. */
async function resume({ history, part, key, request }: Call, snapshot: Snapshot, command: Command): Promise<void> {
  const { reporter, isDryRun } = command.options;
  for (const { record, files } of firstReleaseFeedsOf(part.files, [...snapshot.feeds.values()])) {
    reporter.say(
      `${isDryRun ? 'Would resume' : 'Resuming'} feed ${record.feed} after ${counted(record.sent, 'record')}, with the options that it began with.`,
    );
    if (!isDryRun)
      await command.send(history, record.feed, (options) =>
        resumeFirstReleaseFeed(history.store, history.pipeline, record, files, options),
      );
  }
  const given = snapshot.catalogue.sources.filter(
    ({ file }) => !request.again && part.files.some(({ digest }) => digest === file.digest),
  );
  for (const change of snapshot.catalogue.changes) {
    const hasGiven =
      isUnfinished(snapshot, change) && change.news.some(({ id }) => given.some(({ file }) => file.id === id));
    if (!change.isCancelled && (change.command === key || hasGiven)) await command.resume(history, change, snapshot);
  }
}

async function send(call: Call, command: Command): Promise<void> {
  const { history, request, key, replaced, readings } = call;
  const { store, pipeline, chunks } = history;
  const { reporter, isDryRun } = command.options;
  for (const [file, reading] of isDryRun ? [] : readings) readings.set(file, await upload(history, reading, reporter));
  if (readings.size > 0)
    command.hasStored(
      history,
      [...readings.values()].map(({ id }) => id),
    );
  // Another call may have sent reference data since the files were read.
  const references = isDryRun || request.isDemo ? referencesOf(call) : (await store.references(pipeline)).inForce();

  let last: { readonly snapshot: Snapshot; readonly choices: Choice[]; readonly notes: readonly string[] } | undefined;
  const editOf = async (snapshot: Snapshot): Promise<Edit | undefined> => {
    const { sources } = snapshot.catalogue;
    const choices = choose(call, snapshot);
    const unread = choices.find(
      ({ file, needs }) => (needs === 'adding' || needs === 'reading') && !readings.has(file),
    );
    if (unread)
      throw new OperationError(`Another command has changed ${unread.file.name} meanwhile. Run this one again.`);
    const inForce = sources.filter(({ file }) => !replaced.has(file.id));
    const known = {
      inForce,
      topRank: sources.at(-1)?.file.rank ?? 0,
      isTaken: (feed: string) => snapshot.feeds.has(feed),
    };
    const { notes, ...edit } = await addFiles(
      { pipeline, request, choices, readings, readWith: referencesOf(call), references },
      known,
      chunks,
    );
    last = { snapshot, choices, notes };
    return edit.news.length > 0 ? { ...edit, command: key } : removal(snapshot, replaced, key);
  };
  await command.change(history, editOf, call.log);
  if (!last) return;
  const { snapshot, choices, notes } = last;
  const sent = choices.flatMap((choice) =>
    choice.needs !== 'adding' && choice.needs !== 'reading' && choice.source ? [choice.source.file] : [],
  );
  for (const note of notes) if (!command.hasResumed(history)) reporter.say(note);
  // The same files may have been begun by another call while this one read them.
  for (const change of snapshot.catalogue.changes) {
    const isOfThese = change.news.some(({ id }) => sent.some((file) => file.id === id));
    if (isOfThese && !change.isCancelled && isUnfinished(snapshot, change) && !isDryRun)
      await command.resume(history, change, snapshot);
  }
  for (const { feed } of sent) command.awaitFeed({ pipeline: pipeline.name, feed });
}

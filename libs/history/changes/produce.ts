import { resumeFirstReleaseFeed } from '../../legacy/first-release-feed.ts';
import { OperationError } from '../../service/errors.ts';
import { counted, type Reporter } from '../../service/reporter.ts';
import { hasHistory } from '../../topology/feed-record.ts';
import type { ReferenceLog } from '../../topology/reference-log.ts';
import type { Change, FileInForce, Reading } from '../catalogue/catalogue-entry.ts';
import type { Source } from '../catalogue/source.ts';
import { type History, isUnfinished, type Snapshot, withHistories } from '../history.ts';
import { readFiles } from '../reading/read-files.ts';
import type { DigestedFile, Part, Request } from '../reading/request.ts';
import type { Store } from '../store.ts';
import { addFiles, byFile } from './add-files.ts';
import { upload } from './begin.ts';
import { type Choice, chooseFiles, firstReleaseFeedsOf } from './choose-files.ts';
import { Command, type CommandOptions, commandKey } from './command.ts';
import type { Edit } from './edit.ts';
import { filesNamed, isAmong } from './name-files.ts';
import { putInForce } from './references.ts';
import { removal } from './remove.ts';

export interface ProduceOptions extends CommandOptions {
  /** Feeds or files that these take the place of. */
  readonly replace?: readonly string[];
}

/** What a call wants of one pipeline. */
interface Call {
  readonly history: History;
  /** As the call found it. */
  readonly snapshot: Snapshot;
  readonly request: Request;
  /** The same for the same call. */
  readonly key: string;
  readonly part: Part;
  /** With the part's own versions. */
  readonly log: ReferenceLog;
  isReplaced(source: Source): boolean;
}

/** A call whose input has been read. */
interface ReadCall extends Call {
  /** Those of the part that no earlier call is left to finish. */
  readonly files: readonly DigestedFile[];
  readonly readings: ReadonlyMap<DigestedFile, Reading>;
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
    const { key, replaced, snapshots } = await identify(histories, parts, request, replace);
    const isReplaced = isAmong(replaced);
    const calls: ReadCall[] = [];
    for (const [index, history] of histories.entries()) {
      const { pipeline } = history;
      const snapshot = snapshots[index] as Snapshot;
      const { sources, changes } = snapshot.catalogue;
      const own = parts.find((one) => one.pipeline.name === pipeline.name);
      if (!own && !sources.some(isReplaced) && !changes.some(({ command }) => command === key)) continue;
      const part = own ?? { pipeline, files: [], versions: [] };
      const log = (await store.references(pipeline)).with(part.versions);
      calls.push(await read({ history, snapshot, request, key, part, log, isReplaced }, reporter));
    }
    if (!isDryRun) await putInForce(store, parts, request.isDemo ? undefined : reporter);
    const command = new Command(options);
    for (const call of calls) {
      await resume(call, command);
      await send(isDryRun ? call : await stored(call, command), command);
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
): Promise<{ key: string; replaced: FileInForce[]; snapshots: Snapshot[] }> {
  const digests = parts.flatMap(({ files }) => files.map(({ digest }) => digest));
  const asked = commandKey('produce', digests, again ?? false, limit ?? null, replace);
  const snapshots = await Promise.all(histories.map((history) => history.look()));
  const { command, isRepeat, files } = filesNamed(replace, snapshots, asked);
  // A file that is to take its own place simply stays.
  const staying = new Set(isRepeat || !again ? digests : []);
  return { key: command, replaced: files.filter(({ digest }) => !staying.has(digest)), snapshots };
}

function referencesOf({ request, part, log }: Call): string[] {
  return request.isDemo ? part.versions.map(({ version }) => version) : log.inForce();
}

function choose(call: Call, files: readonly DigestedFile[], { catalogue, feeds }: Snapshot): Choice[] {
  const known = { sources: catalogue.sources, feeds: [...feeds.values()], references: referencesOf(call) };
  return chooseFiles(files, known, call.request.again ?? false);
}

function filesToRead(choices: readonly Choice[]): DigestedFile[] {
  return choices.flatMap(({ file, needs }) => (needs === 'adding' || needs === 'reading' ? [file] : []));
}

function sendsAnyOf(sources: readonly Source[]): (change: Change) => boolean {
  const ids = new Set(sources.map(({ file }) => file.id));
  return ({ news }) => news.some(({ id }) => ids.has(id));
}

/** The changes that the same call has begun, but for those whose files have been removed since. */
function ownChanges({ snapshot: { catalogue }, key }: Call): Change[] {
  const isInForce = sendsAnyOf(catalogue.sources);
  return catalogue.changes.filter(
    (change) => change.command === key && !change.isCancelled && (change.news.length === 0 || isInForce(change)),
  );
}

function unfinishedWith(sources: readonly Source[], snapshot: Snapshot): Change[] {
  const open = snapshot.catalogue.changes.filter((change) => !change.isCancelled && isUnfinished(snapshot, change));
  return open.filter(sendsAnyOf(sources));
}

async function read(call: Call, reporter: Reporter): Promise<ReadCall> {
  const { history, snapshot, part, request, log } = call;
  const [{ pipeline }, { chunks }] = [part, history];
  const feeds = [...snapshot.feeds.values()];
  // These are finished from what is stored, or in the first release's own way.
  const isRepeat = request.again && ownChanges(call).length > 0;
  const resumed = firstReleaseFeedsOf(part.files, feeds).flatMap(({ files }) => files.map(({ digest }) => digest));
  const files = isRepeat ? [] : part.files.filter(({ digest }) => !resumed.includes(digest));

  const choices = choose(call, files, snapshot);
  for (const { file, needs } of choices) {
    if (needs === 'reading')
      reporter.say(`${file.name} was sent with other reference data or options, so it is read again.`);
  }
  const unread = filesToRead(choices);
  if (unread.length === 0) return { ...call, files, readings: new Map() };
  const references = log.rowsOf(referencesOf(call)) ?? [];
  const jobs = new Set(Object.keys(snapshot.settings.jobs));
  const options = { pipeline, references, startedAt: Date.now(), jobs, reporter };
  const readings = byFile(unread, await readFiles(unread, options, { isStored: true, findsThings: true }, chunks));
  if (feeds.some((record) => !hasHistory(record))) {
    reporter.warn(
      `Feeds that the first release sent have no history, so these files cannot join up with them, and what both have counts twice.`,
    );
  }
  return { ...call, files, readings };
}

/** Finishes what earlier calls have begun with these files. */
async function resume(call: Call, command: Command): Promise<void> {
  const { history, snapshot, part, request } = call;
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
  const digests = new Set(request.again ? [] : part.files.map(({ digest }) => digest));
  const given = snapshot.catalogue.sources.filter(({ file }) => digests.has(file.digest));
  for (const change of new Set([...ownChanges(call), ...unfinishedWith(given, snapshot)]))
    await command.resume(history, change, snapshot);
}

/** The call, with its readings in the history topic. */
async function stored(call: ReadCall, command: Command): Promise<ReadCall> {
  if (call.readings.size === 0) return call;
  const readings = await upload(call.history, [...call.readings.values()], command.options.reporter);
  command.hasStored(
    call.history,
    readings.map(({ id }) => id),
  );
  return { ...call, readings: byFile([...call.readings.keys()], readings) };
}

async function send(call: ReadCall, command: Command): Promise<void> {
  const { history, request, key, isReplaced, readings } = call;
  const { store, pipeline, chunks } = history;
  const { reporter, isDryRun } = command.options;
  const readWith = referencesOf(call);
  // Another call may have sent reference data since the files were read.
  const references = isDryRun || request.isDemo ? readWith : (await store.references(pipeline)).inForce();

  // A change is proposed again whenever another begins first, and the last proposal is the one that holds.
  let last = { snapshot: call.snapshot, choices: [] as Choice[], notes: [] as readonly string[] };
  const editOf = async (snapshot: Snapshot): Promise<Edit | undefined> => {
    const { sources } = snapshot.catalogue;
    const choices = choose(call, call.files, snapshot);
    const unread = filesToRead(choices).find((file) => !readings.has(file));
    if (unread) throw new OperationError(`Another command has changed ${unread.name} meanwhile. Run this one again.`);
    const known = {
      inForce: sources.filter((source) => !isReplaced(source)),
      topRank: sources.at(-1)?.file.rank ?? 0,
      serial: snapshot.catalogue.madeWith.serial,
      isTaken: (feed: string) => snapshot.feeds.has(feed),
    };
    const addition = { pipeline, request, choices, readings, readWith, references };
    const { notes, ...edit } = await addFiles(addition, known, chunks);
    last = { snapshot, choices, notes };
    const record = { ...edit.record, notifies: command.options.notifies ?? false };
    return edit.news.length > 0 ? { ...edit, record, command: key } : removal(snapshot, isReplaced, key);
  };
  await command.change(history, editOf);

  const { snapshot, choices, notes } = last;
  if (!command.hasResumed(history)) for (const note of notes) reporter.say(note);
  const sent = choices.flatMap((choice) =>
    choice.needs === 'nothing' || choice.needs === 'the rest' ? (choice.source ?? []) : [],
  );
  // The same files may have been begun by another call while this one read them.
  if (!isDryRun) for (const change of unfinishedWith(sent, snapshot)) await command.resume(history, change, snapshot);
  command.awaitSent(history, sent);
}

import { ALL_DAYS } from '../engine/shuffle/day-set.ts';
import { entryOf } from '../history/catalogue/catalogue.ts';
import { flawNotesOf } from '../history/catalogue/flaw-notes.ts';
import { chunksOfAll, eventsOf } from '../history/catalogue/source.ts';
import { type Added, addFiles, byFile } from '../history/changes/add-files.ts';
import { beginChange } from '../history/changes/begin.ts';
import { type Choice, chooseFiles } from '../history/changes/choose-files.ts';
import { describeOverlaps } from '../history/changes/describe.ts';
import type { History } from '../history/history.ts';
import { readFiles } from '../history/reading/read-files.ts';
import { type DigestedFile, digested, type OpenFile, type Part, type Request } from '../history/reading/request.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { counted, type Reporter } from '../service/reporter.ts';
import type { MemoryDeployment } from './memory-deployment.ts';

/** As `produce` into an empty stack, but nothing goes to the input topic. Returns how many events each pipeline had. */
export async function runInMemory(
  deployment: MemoryDeployment,
  parts: readonly Part<OpenFile>[],
  request: Request,
  reporter: Reporter,
): Promise<Map<Pipeline, number>> {
  const counts = new Map<Pipeline, number>();
  try {
    for (const part of parts) {
      const { history } = deployment.keeperOf(part.pipeline);
      const added = await read(history, part, request, reporter);
      await replay(deployment, history, added, reporter);
      counts.set(
        part.pipeline,
        added.after.reduce((sum, source) => sum + eventsOf(source), 0),
      );
    }
  } finally {
    deployment.close();
  }
  return counts;
}

async function read(
  { store, chunks }: History,
  part: Part<OpenFile>,
  request: Request,
  reporter: Reporter,
): Promise<Added> {
  const { pipeline, versions } = part;
  const { jobs } = store.topology.settings;
  await store.sendReferences(pipeline, versions);
  const log = await store.references(pipeline);
  const references = request.isDemo ? versions.map(({ version }) => version) : log.inForce();
  const choose = async (): Promise<Choice[]> =>
    chooseFiles(await digested(part.files), { sources: [], feeds: [], references }, request.again ?? false);
  // Digests take a pass over the files, and only those that begin alike can have the same content.
  const mayHaveTwins = new Set(part.files.map(({ headHash }) => headHash)).size < part.files.length;
  const chosen = mayHaveTwins ? await choose() : undefined;
  const files = chosen ? filesToAdd(chosen) : part.files;
  const reading = { pipeline, references: log.rowsOf(references) ?? [], startedAt: Date.now(), jobs, reporter };

  // Telling flights or trips apart is needed only between files.
  const needs = { isStored: false, findsThings: files.length > 1 };
  // The feed is named for the digests.
  const [choices, readings] = await both(chosen ?? choose(), readFiles(files, reading, needs, chunks));
  const addition = {
    pipeline,
    request,
    choices,
    readings: byFile(filesToAdd(choices), readings),
    readWith: references,
    references,
  };
  const added = await addFiles(addition, { inForce: [], topRank: 0, isTaken: () => false }, chunks);
  for (const note of added.notes) reporter.say(note);
  await describeOverlaps(pipeline, added.after, added.after, chunks, reporter);
  return added;
}

async function replay(
  deployment: MemoryDeployment,
  history: History,
  { after, record }: Added,
  reporter: Reporter,
): Promise<void> {
  const { store, pipeline, topics } = history;
  await history.exclusively((_snapshot, draft) => {
    for (const { reading } of after)
      draft.add(entryOf(store.topology.catalogue, pipeline.name, 'reading', reading.id, reading));
    return draft.commit();
  });
  await beginChange(history, async () => ({ command: '', record, after, news: [], days: ALL_DAYS }));
  const indexes = chunksOfAll(after).map(({ index }) => index);
  const eventsBefore = (time: number): number =>
    indexes.reduce((sum, one) => sum + (one.last < time ? one.events : 0), 0);
  const bar = reporter.progress('Processing');
  const showProgress = (): void => {
    const clock = deployment.runtime.taskOf(topics.events, 0)?.task.gauges().clocks.get(record.feed);
    if (clock !== undefined)
      bar.update(eventsBefore(clock) / eventsBefore(Infinity), counted(eventsBefore(clock), 'event'));
  };
  await deployment.settle(showProgress).finally(() => bar.stop());
  const { catalogue, settings } = await history.look();
  for (const { text } of flawNotesOf(pipeline, catalogue, settings, deployment.flaws())) reporter.warn(text);
}

function filesToAdd(choices: readonly Choice[]): DigestedFile[] {
  return choices.flatMap(({ file, needs }) => (needs === 'adding' ? [file] : []));
}

/** Leaves neither at work when the other fails. If both do, the first's error is thrown. */
async function both<A, B>(first: A | Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

import type { Batch } from '../engine/shuffle/batch.ts';
import type { MemoryRuntime } from '../engine/task/memory-runtime.ts';
import type { Output } from '../engine/task/task.ts';
import { addFiles, byFile } from '../history/changes/add-files.ts';
import { type Choice, chooseFiles } from '../history/changes/choose-files.ts';
import { describeOverlaps } from '../history/changes/describe.ts';
import { ChunkCache } from '../history/chunks/chunk-cache.ts';
import { EventsInForce } from '../history/events/events-in-force.ts';
import { Lookups } from '../history/events/lookups.ts';
import { readFiles } from '../history/reading/read-files.ts';
import { type DigestedFile, digested, type OpenFile, type Part, type Request } from '../history/reading/request.ts';
import { JobInput, type JobTally, warnOfRefusals } from '../history/sending/job-input.ts';
import { Replay } from '../history/sending/replay.ts';
import type { Pipeline } from '../pipelines/pipeline.ts';
import { counted, type Reporter } from '../service/reporter.ts';
import { ReferenceLog } from '../topology/reference-log.ts';
import type { MemoryDeployment } from './memory-deployment.ts';

/**
 * As `produce` into an empty stack, but as a replay into tasks in this process, which are run after each instalment.
 * Returns how many events each pipeline had.
 */
export async function runInMemory(
  deployment: MemoryDeployment,
  parts: readonly Part<OpenFile>[],
  request: Request,
  reporter: Reporter,
): Promise<Map<Pipeline, number>> {
  const counts = new Map<Pipeline, number>();
  for (const part of parts) {
    const chunks = new ChunkCache();
    try {
      counts.set(part.pipeline, await runPart(deployment, part, request, chunks, reporter));
    } finally {
      chunks.close();
    }
  }
  return counts;
}

async function runPart(
  deployment: MemoryDeployment,
  part: Part<OpenFile>,
  request: Request,
  chunks: ChunkCache,
  reporter: Reporter,
): Promise<number> {
  const { runtime, topology } = deployment;
  const { pipeline, versions } = part;
  const { jobs } = topology.settings;
  const log = (deployment.references.get(pipeline) ?? new ReferenceLog([])).with(versions);
  deployment.references.set(pipeline, log);
  const references = request.isDemo ? versions.map(({ version }) => version) : log.inForce();
  const choose = async (): Promise<Choice[]> =>
    chooseFiles(await digested(part.files), { sources: [], feeds: [], references }, request.again ?? false);
  // Digests take a pass over the files, and only those that begin alike can have the same content.
  const mayHaveTwins = new Set(part.files.map(({ headHash }) => headHash)).size < part.files.length;
  const chosen = mayHaveTwins ? await choose() : undefined;
  const files = chosen ? filesToAdd(chosen) : part.files;
  const reading = { pipeline, references: log.rowsOf(references) ?? [], startedAt: Date.now(), jobs, reporter };
  const topics = topology.topicsOf(pipeline);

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
  const events = await new EventsInForce(pipeline, added.after, chunks).select();
  const replay = new Replay(events, new Lookups(pipeline, log), new JobInput(topics, added.record.feed, jobs));
  const bar = reporter.progress('Processing');
  try {
    while (replay.take() > 0) {
      deliver(runtime, replay.jobs.drain(events.time));
      const done = replay.jobs.tally.events;
      bar.update(done / events.bound, counted(done, 'event'));
    }
  } finally {
    bar.stop();
  }
  return eventsOf(replay.jobs.tally, reporter);
}

function filesToAdd(choices: readonly Choice[]): DigestedFile[] {
  return choices.flatMap(({ file, needs }) => (needs === 'adding' ? [file] : []));
}

/** Leaves neither at work when the other fails. If both do, the first's error is thrown. */
async function both<A, B>(first: A | Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

function deliver(runtime: MemoryRuntime, outputs: readonly Output[]): void {
  for (const output of outputs) {
    const batch = output.value as Batch;
    // Without a claim, the tasks expect a clock from every input partition.
    const senders = batch.job === '' ? output.topic.partitions : 1;
    for (let upstream = 0; upstream < senders; upstream++)
      runtime.send({ ...output, value: { ...batch, upstream } }, 0);
  }
  runtime.drain();
}

function eventsOf(tally: JobTally, reporter: Reporter): number {
  warnOfRefusals(tally, reporter);
  return tally.events;
}

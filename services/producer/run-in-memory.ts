import type { Batch } from '../../libs/engine/shuffle/batch.ts';
import { EventsInForce } from '../../libs/history/events-in-force.ts';
import { Lookups } from '../../libs/history/lookups.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import type { MemoryDeployment } from '../../libs/topology/memory-deployment.ts';
import { ReferenceLog } from '../../libs/topology/reference-log.ts';
import { addFiles } from './changes/add-files.ts';
import { chooseFiles } from './changes/choose-files.ts';
import { describeOverlaps } from './changes/describe.ts';
import { ChunkCache } from './chunk-cache.ts';
import { readFiles } from './reading/read-files.ts';
import { counted, type Reporter } from './reporter.ts';
import type { Part, Request } from './request.ts';
import { REPLAYED_PER_INSTALMENT, Replay } from './sending/replay.ts';

/**
 * As `produce` into an empty stack, but as a replay into tasks in this process, which are run after each instalment.
 * Returns how many events each pipeline had.
 */
export async function runInMemory(
  deployment: MemoryDeployment,
  parts: readonly Part[],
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
  part: Part,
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
  const choices = chooseFiles(part.files, { sources: [], feeds: [], references }, request.again ?? false);
  const files = choices.flatMap(({ file, needs }) => (needs === 'adding' ? [file] : []));
  const lookup = pipeline.source.lookup(log.rowsOf(references) ?? []);
  const readings = await readFiles(files, { pipeline, lookup, startedAt: Date.now(), jobs, reporter }, chunks);
  const addition = { pipeline, request, choices, readings, readWith: references, references };
  const { after, record, notes } = await addFiles(addition, { inForce: [], topRank: 0, isTaken: () => false }, chunks);
  for (const note of notes) reporter.say(note);
  await describeOverlaps(pipeline, after, after, chunks, reporter);

  const events = await new EventsInForce(pipeline, after, chunks).select();
  const replay = new Replay(topology.topicsOf(pipeline), record.feed, jobs, events, new Lookups(pipeline, log));
  const bar = reporter.progress('Processing');
  let done = 0;
  try {
    while (events.current) {
      done += replay.take(REPLAYED_PER_INSTALMENT);
      for (const output of replay.drain(events.time)) {
        const batch = output.value as Batch;
        // Without a claim, the tasks expect a clock from every input partition.
        const senders = batch.job === '' ? output.topic.partitions : 1;
        for (let upstream = 0; upstream < senders; upstream++)
          runtime.send({ ...output, value: { ...batch, upstream } }, 0);
      }
      runtime.drain();
      bar.update(done / events.bound, counted(done, 'event'));
    }
  } finally {
    bar.stop();
  }
  if (replay.warning) reporter.warn(replay.warning);
  return done;
}

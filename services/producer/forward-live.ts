import { randomUUID } from 'node:crypto';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { checkLine, LiveLookup } from '../../libs/deployment/live/line-check.ts';
import { LiveSender } from '../../libs/deployment/live/live-sender.ts';
import { readText } from '../../libs/engine/enrich/read-text.ts';
import type { Line } from '../../libs/input/read-lines.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { inScope } from '../../libs/service/abort.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { Rejection } from '../../libs/streams/rejection.ts';

const MAX_LINES_TO_RECOGNISE = 100;

/** Sends each line, as it comes and exactly once, as a plain message of the live feed. Returns how many it sent. */
export async function forwardLive(
  deployment: Deployment,
  input: AsyncIterable<Line[]>,
  chosen: Pipeline | undefined,
  limit = Infinity,
): Promise<number> {
  const batches = input[Symbol.asyncIterator]();
  const nextTexts = async (): Promise<string[] | undefined> => {
    const next = await batches.next();
    return next.done ? undefined : next.value.map(({ text }) => text);
  };
  let waiting: string[] = [];
  let pipeline = chosen;
  while (!pipeline) {
    const texts = waiting.length < MAX_LINES_TO_RECOGNISE ? await nextTexts() : undefined;
    if (!texts && waiting.length === 0) return 0;
    if (!texts)
      throw new UsageError(
        'Standard input holds no event lines that are known, so nothing was sent; --pipeline names their kind.',
      );
    waiting = waiting.concat(texts);
    pipeline = recognise(deployment.topology.settings.pipelines, texts);
  }

  const lookup = new LiveLookup(deployment, pipeline);
  let sent = 0;
  await inScope(undefined, async ({ signal }) => {
    const sender = new LiveSender(deployment, 'own', signal);
    for (let texts: string[] | undefined = waiting; texts; texts = sent < limit ? await nextTexts() : undefined) {
      if (texts.length === 0) continue;
      await lookup.refresh();
      const now = Date.now();
      // Bad lines go too: enrichment counts them, and keeps them for `taxiway rejected`.
      const lines = texts.slice(0, limit - sent).map((text) => {
        const line = checkLine(pipeline, lookup.value, text, now);
        return line && !(line instanceof Rejection) ? line : { text };
      });
      const receipt = { digest: '', accepted: lines.length, rejected: [], moreRejected: 0 };
      await sender.send({ pipeline, key: randomUUID(), lines, refused: [], receipt });
      sent += lines.length;
    }
  });
  await batches.return?.();
  return sent;
}

/** The pipeline whose event format one of the lines has, even if its values are bad. */
function recognise(pipelines: readonly Pipeline[], texts: readonly string[]): Pipeline | undefined {
  return pipelines.find((pipeline) => {
    const { source } = pipeline;
    if (!source.formats) return false;
    const lookup = source.lookup([]);
    return texts.slice(0, MAX_LINES_TO_RECOGNISE).some((text) => {
      try {
        return readText(pipeline, text, lookup, Date.now()) !== undefined;
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        // One pipeline's JSON lacks the fields of another's, which says nothing of its kind.
        return error.reason !== 'malformed-row' && !text.trimStart().startsWith('{');
      }
    });
  });
}

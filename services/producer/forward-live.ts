import { randomUUID } from 'node:crypto';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { readText } from '../../libs/engine/enrich/read-text.ts';
import type { Line } from '../../libs/input/read-lines.ts';
import { NO_HEADER, Transaction } from '../../libs/kafka/transaction.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../libs/service/errors.ts';
import { Rejection } from '../../libs/streams/rejection.ts';
import { newFeedRecord } from '../../libs/topology/feed-record.ts';
import { asFeedWriter } from './feed-writer.ts';

/** A partition's clock starts once five flights agree, so even a short stream must not be spread thin. */
const LINES_PER_TURN = 64;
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

  const { events } = deployment.topology.topicsOf(pipeline);
  // Only its count matters: it tells whether a commit in doubt took effect.
  const record = newFeedRecord({
    pipeline: pipeline.name,
    feed: randomUUID(),
    state: 'FORWARDING',
    label: 'standard input',
  });
  let sent = 0;
  await asFeedWriter(deployment, record, async ({ stored, commit }) => {
    waiting = waiting.slice(Math.max((stored?.sent ?? 0) - sent, 0));
    sent = Math.max(stored?.sent ?? 0, sent);
    for (let texts: string[] | undefined = waiting; texts; texts = sent < limit ? await nextTexts() : undefined) {
      waiting = texts.slice(0, limit - sent);
      if (waiting.length === 0) continue;
      const transaction = new Transaction();
      for (const [index, text] of waiting.entries()) {
        const partition = Math.floor((sent + index) / LINES_PER_TURN) % events.partitions;
        transaction.to(events.name, partition).append(null, NO_HEADER, Buffer.from(text));
      }
      await commit(transaction, { ...record, sent: sent + waiting.length });
      sent += waiting.splice(0).length;
    }
    await commit(new Transaction(), null);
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

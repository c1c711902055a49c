import { readText } from '../../engine/enrich/read-text.ts';
import { logOffset } from '../../kafka/offsets.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { checkEventTime } from '../../streams/enrichment.ts';
import { LIVE_FEED } from '../../streams/feed.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import type { Traits } from '../../streams/sameness.ts';
import type { Deployment } from '../deployment.ts';
import { readReferenceLog } from '../read-reference-log.ts';

export interface LiveLine {
  readonly text: string;
  /** The same for all lines of one flight. Undefined where a line replaces no other. */
  readonly thing?: number;
}

/** Half of what a broker takes by default. */
const MAX_LINE_BYTES = 512 * 1024;

/** Judges a line as enrichment will. Undefined for a header. */
export function checkLine(
  pipeline: Pipeline,
  lookup: unknown,
  text: string,
  now: number,
): LiveLine | Rejection | undefined {
  // Enrichment would take it for Avro.
  if (text.startsWith('\0')) return new Rejection('malformed-row', 'it is not text');
  if (text.length * 3 > MAX_LINE_BYTES && Buffer.byteLength(text) > MAX_LINE_BYTES) {
    return new Rejection('malformed-row', `it is longer than ${MAX_LINE_BYTES / 1024} KiB`);
  }
  try {
    const event = readText(pipeline, text, lookup, now)?.event;
    if (!event) return undefined;
    if (event.kind === 'MARK' || event.mark) return new Rejection('bad-value', 'it is a mark, and no event');
    if (event.feed && event.feed !== LIVE_FEED) return new Rejection('bad-value', 'a live event has an empty feed');
    checkEventTime(event.time, now);
    const enriched = pipeline.enrich(event, lookup);
    const traits = new TraitHash();
    return { text, thing: pipeline.sameness?.describe(enriched, traits) ? traits.value : undefined };
  } catch (error) {
    return asRejection(error, 'enrich');
  }
}

/** Two things with one hash only share a partition, so a weak one will do. */
class TraitHash implements Traits {
  value = 0;

  text(text: string): void {
    for (let index = 0; index < text.length; index++) this.number(text.charCodeAt(index));
  }

  number(number: number): void {
    this.value = Math.imul(this.value ^ number, 0x01000193);
  }
}

/** The reference data that is in force for one pipeline's live feed. */
export class LiveLookup {
  value: unknown;
  readonly #deployment: Deployment;
  readonly #pipeline: Pipeline;
  #end: number | undefined;

  constructor(deployment: Deployment, pipeline: Pipeline) {
    this.#deployment = deployment;
    this.#pipeline = pipeline;
  }

  /** To be called before `value` is used. It costs one small request unless there is new data. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const { cluster, topology } = this.#deployment;
    const topic = topology.topicsOf(this.#pipeline).reference?.name;
    const end = topic
      ? await cluster.patience.retry(() => logOffset(cluster, { topic, partition: 0 }, 'end'), signal)
      : 0;
    if (end === this.#end) return;
    const log = await readReferenceLog(this.#deployment, this.#pipeline, signal);
    if (end <= (this.#end ?? -1)) return;
    this.value = this.#pipeline.source.lookup(log.rowsOf(log.inForce()) ?? []);
    this.#end = end;
  }
}

import { type ChunkOf, daysOf } from '../../history/catalogue/source.ts';
import { type BatchInForce, EventsInForce } from '../../history/events/events-in-force.ts';
import { Lookups } from '../../history/events/lookups.ts';
import { lacksDetails } from '../../input/reading-options.ts';
import { counted, listed, shortName } from '../../service/reporter.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import { asRejection } from '../../streams/rejection.ts';
import type { Holdings } from './holdings.ts';

export type Visit = (row: number, event: FeedEvent, enriched: unknown) => void;

/** Gives the events in force as jobs see them, and remembers what stood in the way. */
export class EventReader {
  readonly holdings: Holdings;
  readonly #lookups: Lookups;
  readonly #signal: AbortSignal | undefined;
  /** By chunk, as one may be read twice. */
  readonly #refused = new Map<string, number>();
  readonly #withoutDetails = new Set<string>();
  #firstRefusal = '';

  constructor(holdings: Holdings, signal?: AbortSignal) {
    this.holdings = holdings;
    this.#lookups = new Lookups(holdings.pipeline, holdings.references);
    this.#signal = signal;
  }

  /** In order of time. */
  async *batches(chunks: readonly ChunkOf[]): AsyncIterable<BatchInForce> {
    if (chunks.length === 0) return;
    const { pipeline, sources, chunks: store } = this.holdings;
    const keys = new Set(chunks.map(({ key }) => key));
    const extents = [...new Set(chunks.map(({ source }) => source))].map((source) => ({ source }));
    for await (const batch of new EventsInForce(pipeline, sources, store).batches(daysOf(chunks), extents)) {
      if (keys.has(batch.of.key)) yield batch;
      // A server that asks has other requests to answer meanwhile.
      await new Promise(setImmediate);
      this.#signal?.throwIfAborted();
    }
  }

  /** Returns whether it visited them all. Reference data that came later can refuse an event, which is then in no table. */
  visit({ of, batch, rows }: BatchInForce, visit: Visit): boolean {
    const { pipeline } = this.holdings;
    const lookup = this.#lookups.of(of);
    let refused = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const event = batch.eventAt(row);
      let enriched: unknown;
      try {
        enriched = pipeline.enrich(event, lookup);
      } catch (error) {
        refused++;
        this.#firstRefusal ||= `${of.source.file.name}: ${asRejection(error, `the pipeline ${pipeline.name}`).detail}`;
        continue;
      }
      visit(row, event, enriched);
    }
    if (refused > 0) this.#refused.set(of.key, refused);
    return refused === 0;
  }

  /** For those who need the details or the lines of these chunks. */
  checkDetails(chunks: readonly ChunkOf[]): void {
    const { pipeline, isStored } = this.holdings;
    for (const { file, live } of new Set(isStored ? chunks.map(({ source }) => source) : [])) {
      if (!live && lacksDetails(pipeline.source, file.readingOptions)) this.#withoutDetails.add(shortName(file.name));
    }
  }

  warnings(): string[] {
    const refused = [...this.#refused.values()].reduce((sum, count) => sum + count, 0);
    const warnings: string[] = [];
    const { feedsWithoutHistory } = this.holdings;
    if (feedsWithoutHistory.length > 0) {
      warnings.push(
        `The first release sent ${listed(feedsWithoutHistory)}, and kept no history, so those events are left out. ` +
          'Give their files to `taxiway query --input`.',
      );
    }
    if (refused > 0)
      warnings.push(`${counted(refused, 'stored event')} had to be left out, the first in ${this.#firstRefusal}`);
    if (this.#withoutDetails.size > 0) {
      warnings.push(
        `An earlier release stored ${listed([...this.#withoutDetails])} without lines and without columns such as ` +
          'distances and fares, so those are NULL. `taxiway produce` with the same files stores them.',
      );
    }
    return warnings;
  }
}

import { randomBytes } from 'node:crypto';
import type { Reading } from '../catalogue/catalogue-entry.ts';
import { chunkKey, rejectedKey } from '../catalogue/source.ts';
import { ChunkWriter, type Packer } from '../chunks/chunk-writer.ts';
import { type Sighting, ThingFinder } from '../chunks/thing-finder.ts';
import type { FileSink, ReadContext } from './read-rows.ts';
import { RejectedPages } from './rejected-pages.ts';
import { Repeats } from './repeats.ts';

/** An order and its pieces are plain data, so they can pass between threads. */
export interface ChunkOrder {
  /** Chunks that do not go to the history need no compression, and no spans. */
  readonly isStored: boolean;
  /** Whether it must be known what flight or trip each event is of. */
  readonly findsThings: boolean;
}

/** A chunk or a page of rejected rows; or, last of all, their index. */
export type ChunkPiece = { readonly key: string; readonly data: Uint8Array } | { readonly reading: Reading };

/** Makes of one file's rows the chunks that history keeps. */
export function chunkSink(
  { isStored, findsThings }: ChunkOrder,
  { pipeline, startedAt }: ReadContext,
  emit: (piece: ChunkPiece) => void,
  packer?: Packer,
): FileSink<Sighting> {
  // Not a hash of the content: a removal of the same file may be deleting its chunks at this moment.
  const id = randomBytes(5).toString('hex');
  const writer = new ChunkWriter(
    { eventShape: pipeline.eventShape, span: isStored ? pipeline.span : undefined },
    (number, data) => emit({ key: chunkKey(id, number), data }),
    { isCompressed: isStored, packer },
  );
  const rejected = new RejectedPages((number, data) => emit({ key: rejectedKey(id, number), data }));
  const { sameness } = pipeline;
  // Things that come in pairs have no identity, and so no repeats to warn of.
  const finder = new ThingFinder(findsThings || !sameness?.pairOf ? sameness : undefined, writer);
  const repeats = new Repeats();
  return {
    check: (event, enriched, line) => finder.sight(event, enriched, line),
    add(sighting) {
      repeats.add(sighting);
      finder.add(sighting);
    },
    warning: () => sameness && repeats.warning(sameness.noun),
    reject: (record) => rejected.add(record),
    catchUp: () => writer.catchUp(),
    async end() {
      finder.finish();
      await writer.finish();
      rejected.flush();
      const { chunks, things } = writer;
      const rejectedPages = Array<number>(rejected.count).fill(0);
      emit({
        reading: {
          id,
          storedAt: startedAt,
          isWhole: false,
          chunks,
          things,
          rejected: rejected.byReason,
          rejectedPages,
        },
      });
    },
  };
}

import { hasDay, utcDay } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { OperationError } from '../../service/errors.ts';
import type { ReferenceRow } from '../../streams/reference.ts';
import type { ChunkOf } from '../catalogue/source.ts';

export interface References {
  /** Undefined if one of the versions is missing. */
  rowsOf(versions: readonly string[]): ReferenceRow[] | undefined;
}

const MAX_KEPT = 8;

/** The reference data with which each stored event counts. */
export class Lookups {
  readonly #pipeline: Pipeline;
  readonly #references: References;
  readonly #byVersions = new Map<string, unknown>();
  readonly #byChunk = new WeakMap<ChunkOf, { readonly lookup: unknown }>();

  constructor(pipeline: Pipeline, references: References) {
    this.#pipeline = pipeline;
    this.#references = references;
  }

  of(chunk: ChunkOf): unknown {
    let known = this.#byChunk.get(chunk);
    if (!known) {
      known = { lookup: this.#find(chunk) };
      this.#byChunk.set(chunk, known);
    }
    return known.lookup;
  }

  #find({ source: { file }, index }: ChunkOf): unknown {
    const { versions = [] } = file.references.find(({ days }) => hasDay(days, utcDay(index.first))) ?? {};
    if (!this.#byVersions.has(versions.join())) {
      const rows = this.#references.rowsOf(versions);
      if (!rows)
        throw new OperationError(`The reference data of ${file.name} is gone. Give it again to \`taxiway reprocess\`.`);
      if (this.#byVersions.size >= MAX_KEPT) this.#byVersions.clear();
      this.#byVersions.set(versions.join(), this.#pipeline.source.lookup(rows));
    }
    return this.#byVersions.get(versions.join());
  }
}

import type { Topic } from '../../engine/task/task.ts';
import { OperationError } from '../../service/errors.ts';
import { checkFormat } from '../catalogue/catalogue.ts';
import type { HistoryChunk } from '../catalogue/catalogue-entry.ts';
import type { ChunkStore, Stored } from '../catalogue/source.ts';
import type { Store } from '../store.ts';
import { CHUNK_FORMAT } from './chunk.ts';
import { ScratchFile } from './scratch-file.ts';

/** It is quicker to read on past this many records than to start another reader. */
const NEAR_OFFSETS = 32;

/** The chunks that a command has read from files or fetched from history, in a temporary file. */
export class ChunkCache implements ChunkStore {
  readonly #file = new ScratchFile();
  readonly #places = new Map<string, { readonly position: number; readonly length: number }>();
  readonly #origin: { readonly store: Store; readonly topic: Topic<HistoryChunk> } | undefined;

  /** Without `origin` it has only what is put in. */
  constructor(origin?: { readonly store: Store; readonly topic: Topic<HistoryChunk> }) {
    this.#origin = origin;
  }

  get bytes(): number {
    return this.#file.size;
  }

  has(key: string): boolean {
    return this.#places.has(key);
  }

  put(key: string, data: Uint8Array): void {
    this.#places.set(key, { position: this.#file.append(data), length: data.length });
  }

  get(key: string): Buffer {
    const place = this.#places.get(key);
    if (!place) throw new Error(`the chunk ${key} was not loaded`);
    return this.#file.read(Buffer.allocUnsafeSlow(place.length), place.position);
  }

  async load(wanted: readonly Stored[]): Promise<void> {
    const byOffset = wanted.filter(({ key }) => !this.#places.has(key)).sort((a, b) => a.offset - b.offset);
    const missing = new Map(byOffset.map(({ key, offset }) => [key, offset]));
    for (const [first, from] of missing) {
      await this.#origin?.store.scan(this.#origin.topic, from, (key, value, offset) => {
        const chunk = missing.has(key) ? value() : null;
        if (chunk) {
          checkFormat('The history', chunk.format, CHUNK_FORMAT);
          this.put(key, chunk.data);
          missing.delete(key);
        }
        return (missing.values().next().value ?? Infinity) <= offset + NEAR_OFFSETS;
      });
      if (!missing.has(first)) continue;
      throw new OperationError(
        `The topic ${this.#origin?.topic.name} lacks the events stored as ${first}. Remove that file (\`taxiway status\` lists the files by their ids), and send it again.`,
      );
    }
  }

  close(): void {
    this.#file.close();
  }
}

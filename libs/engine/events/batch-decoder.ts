import { codecOf } from '../../avro/codec.ts';
import { Reader } from '../../avro/reader.ts';
import type { Shape } from '../../avro/shape.ts';
import { schemaIdOf, WIRE_HEADER_BYTES } from '../../avro/wire-format.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { RecordBlock } from '../task/record-block.ts';
import type { SchemaSource } from '../task/task.ts';
import type { EventBatch } from './event-batch.ts';
import { layoutOf } from './event-layout.ts';
import { type IsSkipped, type ReadRow, WireColumns } from './wire-columns.ts';

/** All tasks of a pipeline share them, as each is done with its rows before it lets another run. */
const byShape = new WeakMap<Shape<FeedEvent>, WireColumns>();
const reader = new Reader();
const skipNone: IsSkipped = () => false;

/** Decodes the records of an input topic into a batch, a block at a time. */
export class BatchDecoder<Event extends FeedEvent> {
  readonly #shape: Shape<Event>;
  readonly #schemas: SchemaSource;
  readonly #columns: WireColumns;
  readonly #readers = new Map<number, ReadRow | undefined>();

  constructor(shape: Shape<Event>, schemas: SchemaSource) {
    this.#shape = shape;
    this.#schemas = schemas;
    this.#columns = byShape.get(shape) ?? new WireColumns(layoutOf(shape));
    byShape.set(shape, this.#columns);
  }

  /** Holds until the next `read` of any task. */
  get batch(): EventBatch {
    return this.#columns.batch;
  }

  /**
   * Reads the block's records from its index on, each into the row of its own index, and returns where it stopped: at a
   * mark, a line of text, a foreign schema or a fault. Such a record is for `WireDecoder`, which also names the fault.
   * Of a record whose feed `isSkipped`, only the feed may be asked for.
   */
  read({ data, starts, ends, count, index }: RecordBlock, isSkipped = skipNone): number {
    let row = index;
    try {
      const id = schemaIdOf(data, starts[row] as number, ends[row] as number);
      const read = id === undefined ? undefined : this.#readerOf(id);
      for (; read && row < count; row++) {
        const start = starts[row] as number;
        const end = ends[row] as number;
        if (schemaIdOf(data, start, end) !== id) break;
        reader.begin(data, start + WIRE_HEADER_BYTES, end);
        if (!read(reader, row, isSkipped)) break;
      }
    } catch {
      return row;
    }
    return row;
  }

  feedAt(row: number): string {
    return this.#columns.feeds[row] as string;
  }

  /** A new, plain object, equal to what the codec would decode. */
  eventAt(row: number): Event {
    const event: { feed: string } = this.#columns.batch.eventAt(row);
    event.feed = this.feedAt(row);
    return event as Event;
  }

  /** Throws while the schema is not loaded. */
  #readerOf(id: number): ReadRow | undefined {
    if (this.#readers.has(id)) return this.#readers.get(id);
    const schema = this.#schemas.schemaOf(id);
    this.#readers.set(id, undefined);
    if (schema === undefined) return undefined;
    // This throws, for good, if Avro's rules do not let us read that schema at all.
    codecOf(this.#shape).decoderFrom(schema);
    this.#readers.set(id, this.#columns.readerFor(schema));
    return this.#readers.get(id);
  }
}

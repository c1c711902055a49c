import { Columns } from '../../avro/columns.ts';
import { Reader } from '../../avro/reader.ts';
import type { Shape } from '../../avro/shape.ts';
import { schemaIdOf, WIRE_HEADER_BYTES } from '../../avro/wire-format.ts';
import { BLOCK_RECORDS, type RecordBlock } from '../task/record-block.ts';

const byShape = new WeakMap<Shape<unknown>, Columns<unknown> | undefined>();
const reader = new Reader();

/** All tasks of a pipeline share them, as each is done with its rows before it lets another run. */
export function eventColumnsOf<Event>(shape: Shape<Event>): Columns<Event> | undefined {
  if (!byShape.has(shape)) byShape.set(shape, Columns.of(shape, BLOCK_RECORDS));
  return byShape.get(shape) as Columns<Event> | undefined;
}

/**
 * Reads the block's records from its index on, each into the row of its own index, and returns where it stopped: at a
 * mark, a line of text, another schema or a fault. Such a record is for the general decoder, which also names the fault.
 */
export function readEvents(block: RecordBlock, schemaId: number, { read }: Columns<unknown>): number {
  const { data, starts, ends, count } = block;
  let row = block.index;
  try {
    for (; row < count; row++) {
      const start = starts[row] as number;
      const end = ends[row] as number;
      if (schemaIdOf(data, start, end) !== schemaId) break;
      reader.begin(data, start + WIRE_HEADER_BYTES, end);
      if (!read(reader, row) || !reader.isAtEnd) break;
    }
  } catch {
    return row;
  }
  return row;
}

/** What is to be made of each file's rows. An order and its pieces are plain data, so they can pass between threads. */
import type { Packer } from '../chunks/chunk-writer.ts';
import { type ChunkOrder, type ChunkPiece, chunkSink } from './chunk-sink.ts';
import type { FileSink, ReadContext } from './read-rows.ts';
import { type SumOrder, type SumPiece, sumSink } from './sum-sink.ts';

export type Order = ChunkOrder | SumOrder;
export type PieceOf<Given extends Order> = Given extends ChunkOrder ? ChunkPiece : SumPiece;

export function sinkOf(
  order: Order,
  context: ReadContext,
  fileName: string,
  emit: (piece: PieceOf<Order>) => void,
  packer?: Packer,
): FileSink<unknown> {
  return order.kind === 'chunks' ? chunkSink(order, context, emit, packer) : sumSink(order, context, fileName, emit);
}

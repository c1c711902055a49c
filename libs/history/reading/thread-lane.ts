import type { ChunkOrder, ChunkPiece } from './chunk-sink.ts';
import type { Lane } from './lanes.ts';
import type { ReadContext } from './read-rows.ts';
import type { ReadableFile } from './request.ts';
import { Thread } from './thread.ts';
import { errorOf, type FromThread, type ThreadSetup } from './thread-messages.ts';

/** Reads whole files on a thread of its own. */
export function threadLane(
  { pipeline, references, startedAt, jobs }: ReadContext,
  order: ChunkOrder,
  take: (piece: ChunkPiece, file: ReadableFile) => void,
): Lane & { close(): Promise<void> } {
  const setup: ThreadSetup = { pipelineName: pipeline.name, references, startedAt, jobs, order };
  const thread = new Thread<FromThread>('reading-thread', setup);
  return {
    canRead: (file) => file.portable !== undefined && !thread.isClosed,
    read: (file, onProgress) =>
      thread.ask({
        doing: `reading ${file.name}`,
        value: file.portable?.recipe,
        onMessage(message) {
          if ('failure' in message) throw errorOf(message.failure);
          if ('tally' in message) return message.tally;
          if ('piece' in message) take(message.piece, file);
          else if ('warning' in message) file.portable?.warn(message.warning);
          else onProgress(message.rows, message.fraction);
          return undefined;
        },
      }),
    close: () => thread.close(),
  };
}

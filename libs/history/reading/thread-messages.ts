/** What passes between a `threadLane` and its thread. */
import { OperationError, UsageError } from '../../service/errors.ts';
import type { ChunkOrder, ChunkPiece } from './chunk-sink.ts';
import type { ReadContext } from './read-rows.ts';
import type { Tally } from './read-summary.ts';

/** The thread starts with this, and is then sent a `FileRecipe` for each file. */
export interface ThreadSetup extends Omit<ReadContext, 'pipeline'> {
  readonly pipelineName: string;
  readonly order: ChunkOrder;
}

/** A tally or a failure ends a file. */
export type FromThread =
  | { readonly piece: ChunkPiece }
  | { readonly rows: number; readonly fraction: number }
  | { readonly warning: string }
  | { readonly tally: Tally }
  | { readonly failure: Failure };

/** An error loses its class on the way, and that decides how it is shown. */
interface Failure {
  readonly kind: 'usage' | 'operation' | 'unexpected';
  readonly message: string;
  readonly stack: string | undefined;
}

export function failureOf(error: unknown): Failure {
  const kind = error instanceof UsageError ? 'usage' : error instanceof OperationError ? 'operation' : 'unexpected';
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: String(error) };
  return { kind, message, stack };
}

export function errorOf({ kind, message, stack }: Failure): Error {
  const Kind = { usage: UsageError, operation: OperationError, unexpected: Error }[kind];
  return Object.assign(new Kind(message), { stack });
}

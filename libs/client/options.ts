import type { Tables } from './tables.generated.ts';

export type Cells = Record<string, string | number | boolean | Date | null>;
/** A plug-in's tables are untyped, unless it adds them to `Tables`. */
export type TableName = keyof Tables | (string & {});

export interface ClientOptions {
  /** Ends the reading with its reason as the error. Leaving the loop ends it too. */
  readonly signal?: AbortSignal;
  /** The variables that the command takes, over those of the process. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Told of servers that are away, and of what is left out of an answer. By default, `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

export interface ReadOptions extends ClientOptions {
  /** Gives every change from the start, and then waits for more. */
  readonly follow?: boolean;
}

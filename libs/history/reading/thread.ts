import { join } from 'node:path';
import { type TransferListItem, Worker } from 'node:worker_threads';
import { OperationError } from '../../service/errors.ts';
import { packageRoot } from '../../service/package-root.ts';

/** Its objects die young, so a small nursery serves as well as the default, which is three times the size. */
const YOUNG_GENERATION_MB = 16;

export interface Question<Message, Answer> {
  /** For an error, as in `reading 2008.csv`. */
  readonly doing: string;
  readonly value: unknown;
  readonly transfer?: TransferListItem[];
  /** Returns undefined while more is to come. What it throws ends the thread. */
  onMessage(message: Message): Answer | undefined;
}

/** Runs an entry of the build, from the first question on, and is asked one at a time. */
export class Thread<Message> {
  isClosed = false;
  readonly #entry: string;
  readonly #setup: unknown;
  #worker: Worker | undefined;
  #listeners: { onMessage(message: Message): void; onStop(cause: string): void } | undefined;

  constructor(entry: 'reading-thread' | 'packing-thread', setup?: unknown) {
    this.#entry = join(packageRoot(), 'dist', `${entry}.js`);
    this.#setup = setup;
  }

  async ask<Answer>({ doing, value, transfer, onMessage }: Question<Message, Answer>): Promise<Answer> {
    try {
      return await new Promise<Answer>((resolve, reject) => {
        const fail = (error: unknown): void => {
          this.#listeners = undefined;
          reject(error);
        };
        const onStop = (cause: string): void =>
          fail(new OperationError(`The thread that was ${doing} has stopped: ${cause}.`));
        if (this.isClosed) return onStop('it had ended before');
        this.#listeners = {
          onStop,
          onMessage(message) {
            try {
              const answer = onMessage(message);
              if (answer !== undefined) resolve(answer);
            } catch (error) {
              fail(error);
            }
          },
        };
        this.#worker ??= this.#start();
        this.#worker.postMessage(value, transfer);
      });
    } catch (error) {
      // It may be in the middle of its work.
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.#worker?.terminate();
  }

  #start(): Worker {
    const onStop = (cause: string): void => {
      this.isClosed = true;
      this.#listeners?.onStop(cause);
    };
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
    return new Worker(this.#entry, { workerData: this.#setup, execArgv: [], resourceLimits })
      .on('message', (message) => this.#listeners?.onMessage(message))
      .on('error', (error) => onStop(String(error)))
      .on('exit', (code) => onStop(`it exited with code ${code}`));
  }
}

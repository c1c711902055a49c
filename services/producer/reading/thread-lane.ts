import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { OperationError } from '../../../libs/service/errors.ts';
import { packageRoot } from '../../../libs/service/package-root.ts';
import type { DigestedFile } from '../request.ts';
import type { Lane } from './lanes.ts';
import type { Order, PieceOf } from './orders.ts';
import type { OnProgress, ReadContext } from './read-rows.ts';
import type { Tally } from './read-summary.ts';
import { errorOf, type FromThread, type ThreadSetup } from './thread-messages.ts';

/** Rows die young, so a small nursery serves as well as the default, which is three times the size. */
const YOUNG_GENERATION_MB = 16;

interface Listeners {
  onMessage(message: FromThread): void;
  onStop(cause: string): void;
}

/** Reads whole files on a thread of its own, which starts with the first. */
export class ThreadLane implements Lane {
  readonly #setup: ThreadSetup;
  readonly #take: (piece: PieceOf<Order>, file: DigestedFile) => void;
  #worker: Worker | undefined;
  /** Those of the file that is being read. */
  #listeners: Listeners | undefined;
  #isClosed = false;

  constructor(
    { pipeline, references, startedAt, jobs }: ReadContext,
    order: Order,
    take: (piece: PieceOf<Order>, file: DigestedFile) => void,
  ) {
    this.#setup = { pipelineName: pipeline.name, references, startedAt, jobs, order };
    this.#take = take;
  }

  canRead(file: DigestedFile): boolean {
    return file.portable !== undefined && !this.#isClosed;
  }

  async read(file: DigestedFile, onProgress: OnProgress): Promise<Tally> {
    try {
      return await new Promise<Tally>((resolve, reject) => {
        const onMessage = (message: FromThread): void => {
          try {
            if ('piece' in message) this.#take(message.piece, file);
            else if ('rows' in message) onProgress(message.rows, message.fraction);
            else if ('warning' in message) file.portable?.warn(message.warning);
            else if ('tally' in message) resolve(message.tally);
            else throw errorOf(message.failure);
          } catch (error) {
            this.#listeners = undefined;
            reject(error);
          }
        };
        const onStop = (cause: string): void =>
          reject(new OperationError(`The thread that was reading ${file.name} has stopped: ${cause}`));
        this.#listeners = { onMessage, onStop };
        this.#worker ??= this.#start();
        this.#worker.postMessage(file.portable?.recipe);
      });
    } catch (error) {
      // It may be in the middle of the file.
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#worker?.terminate();
  }

  #start(): Worker {
    const onStop = (cause: string): void => {
      this.#isClosed = true;
      this.#listeners?.onStop(cause);
    };
    return new Worker(join(packageRoot(), 'dist', 'reading-thread.js'), {
      workerData: this.#setup,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    })
      .on('message', (message) => this.#listeners?.onMessage(message))
      .on('error', (error) => onStop(String(error)))
      .on('exit', (code) => onStop(`it exited with code ${code}`));
  }
}

import { on } from 'node:events';
import { Worker } from 'node:worker_threads';

/** Some unpacked bytes, and how many packed ones had been read by then. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly packedBytes: number;
}

/**
 * It is sent to its thread as source text, which needs no second entry in the bundle. So it may use nothing but its
 * arguments and globals. `emit` takes the bytes away from it, and blocks while the reader is behind.
 */
export type Decoder<Job> = (load: NodeJS.Require, job: Job, emit: (piece: Piece) => void) => Promise<void> | void;

const PIECES_AHEAD = 4;

const HARNESS = `(decode) => {
  const { parentPort, workerData: { job, credit } } = require('node:worker_threads');
  const emit = (piece) => {
    while (Atomics.load(credit, 0) === 0) Atomics.wait(credit, 0, 0);
    Atomics.sub(credit, 0, 1);
    parentPort.postMessage(piece, [piece.bytes.buffer]);
  };
  (async () => decode(require, job, emit))().then(
    () => parentPort.postMessage(null),
    (error) => parentPort.postMessage({ failure: String(error.message), code: error.code }),
  );
}`;

/** Runs a slow decoder beside the thread that parses. */
export async function* inWorker<Job>(decode: Decoder<Job>, job: Job): AsyncGenerator<Piece> {
  const credit = new Int32Array(new SharedArrayBuffer(4)).fill(PIECES_AHEAD);
  const worker = new Worker(`(${HARNESS})(${decode})`, { eval: true, execArgv: [], workerData: { job, credit } });
  try {
    for await (const [message] of on(worker, 'message')) {
      if (message === null) return;
      if ('failure' in message) throw Object.assign(new Error(message.failure), { code: message.code });
      Atomics.add(credit, 0, 1);
      Atomics.notify(credit, 0);
      yield message;
    }
  } finally {
    await worker.terminate();
  }
}

/** The program of a `threadPacker`'s thread. It is an entry of the build. */
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { PackedAside } from '../chunks/chunk-writer.ts';
import { type Held, packHeld } from '../chunks/pack-held.ts';

const port = parentPort as MessagePort;

port.on('message', (held: Held) => {
  const room = held.cells.buffer;
  port.postMessage({ chunks: [...packHeld(held)], room } satisfies PackedAside, [room]);
});

import type { PackedAside, Packer } from '../chunks/chunk-writer.ts';
import { Thread } from './thread.ts';

/** Sorts and packs events on a thread of its own. */
export function threadPacker(): Packer & { close(): Promise<void> } {
  const thread = new Thread<PackedAside>('packing-thread');
  return {
    pack: (held) =>
      thread.ask({
        doing: 'sorting events',
        value: held,
        transfer: [held.cells.buffer],
        onMessage: (packed) => packed,
      }),
    close: () => thread.close(),
  };
}

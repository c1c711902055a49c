import * as avro from '../../avro/shape.ts';
import type { StateEntry } from './task.ts';

/** Raise this, and convert the older entries in `openStateEntry`, when any stored state changes its layout. */
export const STATE_FORMAT = 1;

export const stateEntryShape: avro.Shape<StateEntry> = avro.record('StateEntry', "One key of a task's state.", {
  format: avro.field(avro.int, 'The version of the layout of `state`.'),
  state: avro.bytes,
});

export function openStateEntry(entry: StateEntry): Buffer {
  if (entry.format !== STATE_FORMAT) {
    throw new Error(`state has format ${entry.format} and this release reads ${STATE_FORMAT}; run a newer release`);
  }
  return entry.state;
}

/** The state whose keys start with `prefix`, without it. */
export function* entriesUnder(prefix: string, state: ReadonlyMap<string, Buffer>): Iterable<[string, Buffer]> {
  for (const [key, value] of state) if (key.startsWith(prefix)) yield [key.slice(prefix.length), value];
}

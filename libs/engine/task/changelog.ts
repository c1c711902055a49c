import * as avro from '../../avro/shape.ts';
import type { StateEntry } from './task.ts';

/**
 * A key of state keeps its layout for ever, and a new layout gets a new key. Raise this when that happens, so that an
 * older release refuses state of which it would overlook a part.
 */
export const STATE_FORMAT = 3;

export const stateEntryShape: avro.Shape<StateEntry> = avro.record('StateEntry', "One key of a task's state.", {
  format: avro.field(avro.int, 'The version of the layout of `state`.'),
  state: avro.bytes,
});

export function openStateEntry(entry: StateEntry): Buffer {
  if (entry.format > STATE_FORMAT) {
    throw new Error(`state has format ${entry.format} and this release reads ${STATE_FORMAT}; run a newer release`);
  }
  return entry.state;
}

/** The state whose keys start with `prefix`, without it. */
export function* entriesUnder(prefix: string, state: ReadonlyMap<string, Buffer>): Iterable<[string, Buffer]> {
  for (const [key, value] of state) if (key.startsWith(prefix)) yield [key.slice(prefix.length), value];
}

import { expect, it } from 'vitest';
import { misfitOf, placeChanges, resumePlace, storedPlace } from './input-place.ts';

const events = { name: 'flight-events', keep: 'log', partitions: 4, id: 'first' };
const adopted = { id: 'first', isReplacement: false };
/** Offset 300, as the first release stored it. */
const RELEASED_STATE = new Map([['#position/flight-events', Buffer.from([0xd8, 0x04])]]);

function committed(input, before = new Map()) {
  const state = new Map([...before, ...placeChanges(input, { offset: 700, epoch: 3 }, true)]);
  return storedPlace(input, new Map([...state].filter(([, value]) => value !== null)));
}

it("goes on from the first release's position, and replaces it", () => {
  expect(resumePlace(events, storedPlace(events, RELEASED_STATE), adopted)).toMatchObject({ offset: 300, epoch: -1 });
  expect(committed(events, RELEASED_STATE)).toEqual({ topicId: 'first', partitions: 4, offset: 700, epoch: 3 });
});

it('reads an input topic that was made again from its start', () => {
  const remade = { ...events, id: 'second' };
  const replacement = { id: 'second', isReplacement: true };
  expect(resumePlace(remade, committed(events), replacement)).toEqual({ offset: 0, epoch: -1 });
  expect(resumePlace(remade, storedPlace(events, RELEASED_STATE), replacement)).toEqual({ offset: 0, epoch: -1 });
  expect(resumePlace(remade, committed(remade), replacement)).toMatchObject({ offset: 700 });
});

it('refuses another repartition topic or count without the help of the ledger', () => {
  const batches = { ...events, keep: 'unread' };
  expect(misfitOf(batches, committed(batches))).toBeUndefined();
  expect(misfitOf({ ...batches, id: 'second' }, committed(batches))).toContain('made again');
  expect(misfitOf({ ...batches, partitions: 6 }, committed(batches))).toContain('made with 4');
  expect(misfitOf({ ...events, partitions: 6 }, committed(events))).toBeUndefined();
});

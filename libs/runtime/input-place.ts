/** How far a task has read. It lives in the changelog, with the state that it belongs to: group offsets expire, and can be reset. */
import { codecOf } from '../avro/codec.ts';
import * as avro from '../avro/shape.ts';
import type { Topic } from '../engine/task/task.ts';
import { NO_EPOCH } from '../kafka/protocol/fetch.ts';
import type { AdoptedTopic } from './ledger-entry.ts';

export const inputPlaceShape = avro.record('InputPlace', 'How far a task has read, and in which topic.', {
  topicId: avro.field(avro.string, 'Empty if unknown.'),
  partitions: avro.field(avro.int, "The topic's count; 0 if unknown."),
  offset: avro.long,
  epoch: avro.field(avro.int, 'Of the leader who wrote the last batch read; -1 if unknown.'),
});

export type InputPlace = avro.TypeOf<typeof inputPlaceShape>;
export type Place = Pick<InputPlace, 'offset' | 'epoch'>;

const placeKey = ({ name }: Topic): string => `#input/${name}`;
/** The first release stored a bare offset. */
const offsetKey = ({ name }: Topic): string => `#position/${name}`;

export function storedPlace(input: Topic, state: ReadonlyMap<string, Buffer>): InputPlace | undefined {
  const [offset, place] = [state.get(offsetKey(input)), state.get(placeKey(input))];
  if (offset) return { topicId: '', partitions: 0, offset: codecOf(avro.long).decode(offset), epoch: NO_EPOCH };
  return place && codecOf(inputPlaceShape).decode(place);
}

/** The changes of state that store a place. A task's first commit also removes the older key. */
export function placeChanges(input: Topic, { offset, epoch }: Place, isFirst: boolean): [string, Buffer | null][] {
  const place = codecOf(inputPlaceShape).encode({
    topicId: input.id ?? '',
    partitions: input.partitions,
    offset,
    epoch,
  });
  return isFirst
    ? [
        [offsetKey(input), null],
        [placeKey(input), place],
      ]
    : [[placeKey(input), place]];
}

/** Why state that was made at this place cannot be used, if so. The ledger knows as much, unless it was deleted too. */
export function misfitOf(input: Topic, stored: InputPlace | undefined): string | undefined {
  if (!stored || input.keep !== 'unread') return undefined;
  if (isAnotherTopic(input, stored)) {
    return `The topic ${input.name} was deleted and made again, and the stored state is not whole without what it held.`;
  }
  if (stored.partitions === 0 || stored.partitions === input.partitions) return undefined;
  return `The topic ${input.name} has ${input.partitions} partitions, but the state was made with ${stored.partitions}.`;
}

/** Where to go on. An offset in an earlier topic of that name means nothing in this one. */
export function resumePlace(
  input: Topic,
  stored: InputPlace | undefined,
  adopted: AdoptedTopic | undefined,
): Place | undefined {
  if (!stored) return undefined;
  const isReplaced = adopted !== undefined && (adopted.isReplacement || isAnotherTopic(input, { topicId: adopted.id }));
  const isVoid = stored.topicId === '' ? isReplaced && input.id !== undefined : isAnotherTopic(input, stored);
  return isVoid ? { offset: 0, epoch: NO_EPOCH } : stored;
}

function isAnotherTopic({ id }: Topic, { topicId }: Pick<InputPlace, 'topicId'>): boolean {
  return id !== undefined && topicId !== '' && id !== topicId;
}

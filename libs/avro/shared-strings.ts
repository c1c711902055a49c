/** Codes and names repeat endlessly, and making a string costs ten times as much as finding it by its bytes. */

const MAX_BYTES = 12;
const SLOT_BITS = 15;
/** For each slot, three words of four bytes, and the length. */
const keys = new Int32Array(4 << SLOT_BITS);
const strings = Array<string>(1 << SLOT_BITS).fill('');

export function stringAt(data: Buffer, start: number, length: number): string {
  const end = start + length;
  if (length > MAX_BYTES) return data.toString('utf8', start, end);
  const first = wordAt(data, start, end);
  const second = wordAt(data, start + 4, end);
  const third = wordAt(data, start + 8, end);
  const slot =
    Math.imul(Math.imul(first, 0x85ebca6b) ^ Math.imul(second, 0xc2b2ae35) ^ third, 0x9e3779b1) >>> (32 - SLOT_BITS);
  const at = slot * 4;
  if (keys[at] !== first || keys[at + 1] !== second || keys[at + 2] !== third || keys[at + 3] !== length) {
    keys[at] = first;
    keys[at + 1] = second;
    keys[at + 2] = third;
    keys[at + 3] = length;
    strings[slot] = data.toString('utf8', start, end);
  }
  return strings[slot] as string;
}

function wordAt(data: Buffer, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < end && at < start + 4; at++) word = (word << 8) | (data[at] as number);
  return word;
}

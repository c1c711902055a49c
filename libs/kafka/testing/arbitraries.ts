import fc from 'fast-check';

export const SEED = 20_150_115;

export const bytes = (maxLength = 40) => fc.uint8Array({ maxLength, size: 'max' }).map((array) => Buffer.from(array));

/** A copy of `data` with a few bytes from `from` on overwritten, mostly by values that lengths are wary of. */
export function damaged(data: Buffer, from = 0) {
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const edit = fc.tuple(fc.integer({ min: from, max: data.length - 1 }), fc.integer({ min: 1, max: 4 }), byte);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const copy = Buffer.from(data);
    for (const [at, length, value] of edits) copy.fill(value, at, Math.min(at + length, copy.length));
    return copy;
  });
}

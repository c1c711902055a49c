const RADIX = 2 ** 16;

/**
 * The indexes of whole-number keys in ascending order, equal ones as they came.
 * A radix sort: comparing was the producer's largest cost.
 */
export function sortOrder(keys: Float64Array): Uint32Array {
  let least = Infinity;
  let most = -Infinity;
  for (const key of keys) {
    if (key < least) least = key;
    if (key > most) most = key;
  }
  let order = new Uint32Array(keys.length).map((_, index) => index);
  let next = new Uint32Array(keys.length);
  const digits = new Uint16Array(keys.length);
  for (let unit = 1; unit <= most - least; unit *= RADIX) {
    const starts = new Uint32Array(RADIX + 1);
    for (let index = 0; index < keys.length; index++) {
      // The array keeps the low 16 bits.
      digits[index] = ((keys[index] as number) - least) / unit;
      (starts[(digits[index] as number) + 1] as number)++;
    }
    for (let digit = 1; digit <= RADIX; digit++) (starts[digit] as number) += starts[digit - 1] as number;
    for (const index of order) next[(starts[digits[index] as number] as number)++] = index;
    [order, next] = [next, order];
  }
  return order;
}

const RADIX = 2 ** 16;

/**
 * The indexes of whole-number keys in ascending order, equal ones as they came.
 * A radix sort: comparing was the producer's largest cost.
 */
export function sortOrder(keys: Float64Array): Uint32Array {
  const least = extremeOf(keys, -1);
  const range = extremeOf(keys, 1) - least;
  let order: Uint32Array = countUp(keys.length);
  let next: Uint32Array = new Uint32Array(keys.length);
  const digits = new Uint16Array(keys.length);
  for (let unit = 1; unit <= range; unit *= RADIX) {
    findDigits(keys, least, unit, digits);
    deal(order, digits, startsOf(countsOf(digits)), next);
    [order, next] = [next, order];
  }
  return order;
}

function extremeOf(keys: Float64Array, sign: 1 | -1): number {
  let most = -Infinity;
  for (let index = 0; index < keys.length; index++) most = Math.max(most, sign * (keys[index] as number));
  return sign * most;
}

function countUp(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

function findDigits(keys: Float64Array, least: number, unit: number, digits: Uint16Array): void {
  // The array keeps the low 16 bits.
  for (let index = 0; index < keys.length; index++) digits[index] = ((keys[index] as number) - least) / unit;
}

function countsOf(digits: Uint16Array): Int32Array {
  const counts = new Int32Array(RADIX);
  for (let index = 0; index < digits.length; index++) (counts[digits[index] as number] as number)++;
  return counts;
}

function startsOf(counts: Int32Array): Int32Array {
  const starts = new Int32Array(RADIX);
  for (let digit = 1; digit < RADIX; digit++)
    starts[digit] = (starts[digit - 1] as number) + (counts[digit - 1] as number);
  return starts;
}

function deal(order: Uint32Array, digits: Uint16Array, starts: Int32Array, next: Uint32Array): void {
  for (let place = 0; place < order.length; place++) {
    const index = order[place] as number;
    next[(starts[digits[index] as number] as number)++] = index;
  }
}

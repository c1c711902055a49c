/**
 * Each loop over a column is a function of its own, here and in the codec. V8 compiles a long loop while it runs, and
 * would compile the whole function anew on reaching the code after it.
 */

export function addTo(values: Float64Array, others: Float64Array, sign: 1 | -1): void {
  for (let row = 0; row < values.length; row++) (values[row] as number) += sign * (others[row] as number);
}

export function shift(values: Float64Array, by: number): void {
  for (let row = 0; row < values.length; row++) (values[row] as number) += by;
}

/** Each value but the first becomes its distance from the one before. */
export function toSteps(values: Float64Array): void {
  for (let row = values.length - 1; row > 0; row--) (values[row] as number) -= values[row - 1] as number;
}

export function fromSteps(values: Float64Array): void {
  for (let row = 1; row < values.length; row++) (values[row] as number) += values[row - 1] as number;
}

/** Here NaN equals NaN. */
export function areAll(values: Float64Array, value: number): boolean {
  for (let row = 0; row < values.length; row++) if (!Object.is(values[row], value)) return false;
  return true;
}

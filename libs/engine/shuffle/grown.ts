/** A copy of a column with room for at least that many values; the new ones are 0. */
export function grown<Column extends Int32Array | Float64Array>(column: Column, length: number): Column {
  const larger = new (column.constructor as new (length: number) => Column)(Math.max(length, 2 * column.length));
  larger.set(column);
  return larger;
}

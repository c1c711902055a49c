/** A copy of a column with twice the room, or with room for `length` values if that is more; the new ones are 0. */
export function grown<Column extends Int32Array | Float64Array>(column: Column, length = 0): Column {
  const larger = new (column.constructor as new (length: number) => Column)(Math.max(length, 2 * column.length));
  larger.set(column);
  return larger;
}

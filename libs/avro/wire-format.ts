/** The Confluent wire format: a zero byte, the schema's id in four bytes, then the Avro value. */

export const WIRE_HEADER_BYTES = 5;

export function wireHeader(schemaId: number): Buffer {
  const header = Buffer.alloc(WIRE_HEADER_BYTES);
  header.writeInt32BE(schemaId, 1);
  return header;
}

/** The schema id of the value between `start` and `end`, or undefined if it is not in the wire format. */
export function schemaIdOf(data: Buffer, start: number, end: number): number | undefined {
  if (end - start < WIRE_HEADER_BYTES || data[start] !== 0) return undefined;
  let id = 0;
  // `readInt32BE` checks its arguments, which shows at a million messages a second.
  for (let at = start + 1; at < start + WIRE_HEADER_BYTES; at++) id = (id << 8) | (data[at] as number);
  return id;
}

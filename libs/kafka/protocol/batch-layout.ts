/** Byte offsets in the header of a record batch (message format 2). */
export const AT = {
  baseOffset: 0,
  /** Counts the bytes that follow it. */
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  /** Covers all from `attributes` on. */
  crc: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  firstTimestamp: 27,
  maxTimestamp: 35,
  producerId: 43,
  producerEpoch: 51,
  baseSequence: 53,
  count: 57,
  records: 61,
} as const;

export const ATTRIBUTE = { codec: 0x07, logAppendTime: 0x08, transactional: 0x10, control: 0x20 } as const;

export const MAGIC = 2;

export function readInt64(data: Buffer, at: number): number {
  return data.readInt32BE(at) * 2 ** 32 + data.readUInt32BE(at + 4);
}

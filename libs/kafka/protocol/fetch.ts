import { readInt64 } from './batch-layout.ts';
import type { AbortedTransaction } from './batch-reader.ts';
import { type Broker, Decoder, errorFromCode, fetchRequest } from './kafkajs.ts';

export interface Fetched {
  /** The end of the log, open transactions included. */
  readonly end: number;
  /** The end of what can be read: where the oldest open transaction begins. */
  readonly stableEnd: number;
  readonly aborted: readonly AbortedTransaction[];
  readonly records: Buffer;
}

const MAX_FETCH_BYTES = 1024 * 1024;
const READ_COMMITTED = 1;
/** A broker that enforces a quota answers with no topic at all, and then delays the next request. */
const THROTTLED: Fetched = { end: Infinity, stableEnd: 0, aborted: [], records: Buffer.alloc(0) };

/** One partition's raw batches. kafkajs's decoder lets aborted records through, and is slow. */
export function fetchPartition(
  broker: Broker,
  topic: string,
  partition: number,
  offset: number,
  maxWaitMs: number,
): Promise<Fetched> {
  const request = fetchRequest({
    replicaId: -1,
    isolationLevel: READ_COMMITTED,
    maxWaitTime: maxWaitMs,
    minBytes: 1,
    maxBytes: MAX_FETCH_BYTES,
    topics: [{ topic, partitions: [{ partition, fetchOffset: offset, maxBytes: MAX_FETCH_BYTES }] }],
  });
  return broker.connectionPool.send({ request, response: { decode: decodeFetch, parse: (fetched) => fetched } });
}

/** Version 11, for exactly one partition. */
export function decodeFetch(payload: Buffer): Fetched {
  try {
    return readResponse(payload);
  } catch (error) {
    throw error instanceof RangeError ? new Error('the answer to a fetch is malformed') : error;
  }
}

function readResponse(payload: Buffer): Fetched {
  const decoder = new Decoder(payload);
  const checkError = (): void => {
    const code = decoder.readInt16();
    if (code !== 0) throw errorFromCode(code);
  };
  const int64 = (): number => {
    decoder.offset += 8;
    return readInt64(payload, decoder.offset - 8);
  };
  decoder.readInt32(); // throttle time
  checkError();
  decoder.readInt32(); // session
  if (decoder.readInt32() === 0) return THROTTLED;
  decoder.readString();
  decoder.readInt32(); // partition count
  decoder.readInt32(); // partition
  checkError();
  const end = int64();
  const stableEnd = int64();
  int64(); // log start
  const aborted: AbortedTransaction[] = [];
  for (let left = decoder.readInt32(); left > 0; left--) aborted.push({ producerId: int64(), firstOffset: int64() });
  decoder.readInt32(); // preferred replica
  return { end, stableEnd, aborted, records: decoder.readBytes() ?? Buffer.alloc(0) };
}

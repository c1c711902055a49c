import { type Api, ask } from './api.ts';
import type { AbortedTransaction } from './batch-reader.ts';
import { BrokerError } from './errors.ts';
import type { Broker } from './kafkajs.ts';
import type { WireReader } from './wire.ts';

export interface Fetched {
  /** The end of the log, open transactions included. */
  readonly end: number;
  /** The end of what can be read: where the oldest open transaction begins. */
  readonly stableEnd: number;
  readonly aborted: readonly AbortedTransaction[];
  readonly records: Buffer;
  /** The leader's log is not the one that was read: they agree only up to this offset. */
  readonly divergence?: { readonly epoch: number; readonly offset: number };
}

/** With these the broker refuses to answer from another topic, as a former leader, or from a log that was cut. */
export interface FetchOptions {
  readonly topicId?: string;
  readonly leaderEpoch?: number;
  /** That of the leader who wrote the last batch read. */
  readonly lastEpoch?: number;
  /** The first batch comes whole, however large it is. */
  readonly maxBytes?: number;
}

export const NO_EPOCH = -1;
export const MAX_FETCH_BYTES = 1024 * 1024;

const FETCH: Api = { apiKey: 1, apiName: 'Fetch', oldest: 11, newest: 13, flexibleFrom: 12 };
const FETCH_BY_NAME: Api = { ...FETCH, newest: 12 };
const READ_COMMITTED = 1;
const DIVERGENCE_TAG = 0;
/** A broker that enforces a quota answers with no topic at all, and then delays the next request. */
const THROTTLED: Fetched = { end: Infinity, stableEnd: 0, aborted: [], records: Buffer.alloc(0) };

/** One partition's raw batches. kafkajs's decoder lets aborted records through, and is slow. */
export function fetchPartition(
  broker: Broker,
  topic: string,
  partition: number,
  offset: number,
  maxWaitMs: number,
  { topicId, leaderEpoch = NO_EPOCH, lastEpoch = NO_EPOCH, maxBytes = MAX_FETCH_BYTES }: FetchOptions = {},
): Promise<Fetched> {
  return ask(
    broker,
    topicId ? FETCH : FETCH_BY_NAME,
    (request, version) => {
      request.int32(-1); // not a replica
      request.int32(maxWaitMs).int32(1).int32(maxBytes).int8(READ_COMMITTED);
      request.int32(0).int32(-1); // no session
      request.array([topic], () => {
        if (version >= 13) request.uuid(topicId);
        else request.string(topic);
        request.array([partition], () => {
          request.int32(partition).int32(leaderEpoch).int64(offset);
          if (version >= 12) request.int32(lastEpoch);
          request.int64(-1).int32(maxBytes).noTags();
        });
        request.noTags();
      });
      request.array([], () => undefined).string(''); // no topics to forget, and no rack
    },
    (answer, version) => readAnswer(answer, version, `${topic}[${partition}]`),
  );
}

function readAnswer(answer: WireReader, version: number, subject: string): Fetched {
  const checkError = (): void => {
    const code = answer.int16();
    if (code !== 0) throw new BrokerError(code, subject);
  };
  const readPartition = (): Fetched => {
    answer.int32(); // partition
    checkError();
    const [end, stableEnd] = [answer.int64(), answer.int64()];
    answer.int64(); // log start
    const aborted = answer.structures(() => ({ producerId: answer.int64(), firstOffset: answer.int64() }));
    answer.int32(); // preferred replica
    const records = answer.bytes();
    let divergence: Fetched['divergence'];
    answer.tags((tag, value) => {
      if (tag === DIVERGENCE_TAG) divergence = { epoch: value.int32(), offset: value.int64() };
    });
    return { end, stableEnd, aborted, records, divergence };
  };
  checkError();
  answer.int32(); // session
  const topics = answer.structures(() => {
    if (version >= 13) answer.uuid();
    else answer.string();
    return answer.array(readPartition);
  });
  return topics[0]?.[0] ?? THROTTLED;
}

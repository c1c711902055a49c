/** The parts of kafkajs that we replace, so that tests can show each fault beside its correction. */
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);
const Decoder = load('kafkajs/src/protocol/decoder');
const decodeMessages = load('kafkajs/src/protocol/requests/fetch/v4/decodeMessages');
const Batch = load('kafkajs/src/consumer/batch');

export const StockEncoder = load('kafkajs/src/protocol/encoder');
export const StockRequestQueue = load('kafkajs/src/network/requestQueue');

export function stockDecode(batches: Buffer[]) {
  return decodeMessages(new Decoder(new StockEncoder().writeBytes(Buffer.concat(batches)).buffer));
}

/** What a read_committed consumer makes of one fetch from offset 0. */
export async function stockFetch(batches: Buffer[], aborted = [], highWatermark = 1000) {
  return new Batch('topic', '0', {
    partition: 0,
    highWatermark: String(highWatermark),
    messages: await stockDecode(batches),
    abortedTransactions: aborted.map((one) => ({
      producerId: String(one.producerId),
      firstOffset: String(one.firstOffset),
    })),
  });
}

export function stockClient(broker: string) {
  const { Kafka, logLevel } = load('kafkajs');
  return new Kafka({
    brokers: [broker],
    logLevel: logLevel.NOTHING,
    connectionTimeout: 10_000,
    retry: { initialRetryTime: 50, maxRetryTime: 500, retries: 60 },
  });
}

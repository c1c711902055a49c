import { type Broker, Encoder, produceResponse } from './kafkajs.ts';

export interface PartitionBatch {
  readonly topic: string;
  readonly partition: number;
  readonly batch: Buffer;
}

const ALL_REPLICAS = -1;
const REPLICATION_TIMEOUT_MS = 8000;

/** Sends finished batches, at most one for each partition. It fails if any partition refuses its batch. */
export async function produce(
  broker: Broker,
  transactionalId: string,
  batches: readonly PartitionBatch[],
): Promise<void> {
  const topics = [...new Set(batches.map(({ topic }) => topic))];
  const encoder = new Encoder(batches.reduce((bytes, { batch }) => bytes + batch.length + 512, 0));
  encoder
    .writeString(transactionalId)
    .writeInt16(ALL_REPLICAS)
    .writeInt32(REPLICATION_TIMEOUT_MS)
    .writeInt32(topics.length);
  for (const topic of topics) {
    const own = batches.filter((batch) => batch.topic === topic);
    encoder.writeString(topic).writeInt32(own.length);
    for (const { partition, batch } of own) encoder.writeInt32(partition).writeBytes(batch);
  }
  const request = { apiKey: 0, apiVersion: 7, apiName: 'Produce', encode: async () => encoder };
  await broker.connectionPool.send({ request, response: produceResponse });
}

import { type Broker, type Connection, Encoder, produceResponse } from './kafkajs.ts';

export interface PartitionBatch {
  readonly topic: string;
  readonly partition: number;
  readonly batch: Buffer;
}

const API = { apiKey: 0, apiVersion: 7, apiName: 'Produce' };
const ALL_REPLICAS = -1;
const REPLICATION_TIMEOUT_MS = 8000;

/** Sends finished batches, at most one for each partition. It fails if any partition refuses its batch. */
export async function produce(
  broker: Broker,
  transactionalId: string,
  batches: readonly PartitionBatch[],
): Promise<void> {
  const topics = [...new Set(batches.map(({ topic }) => topic))];
  const parts = [
    new Encoder()
      .writeString(transactionalId)
      .writeInt16(ALL_REPLICAS)
      .writeInt32(REPLICATION_TIMEOUT_MS)
      .writeInt32(topics.length).buffer,
  ];
  for (const topic of topics) {
    const own = batches.filter((batch) => batch.topic === topic);
    parts.push(new Encoder().writeString(topic).writeInt32(own.length).buffer);
    for (const { partition, batch } of own)
      parts.push(new Encoder().writeInt32(partition).writeInt32(batch.length).buffer, batch);
  }
  const connection = await broker.connectionPool.getConnection();
  const answer = await produceResponse.decode(await exchange(connection, parts));
  connection.requestQueue.maybeThrottle(answer.clientSideThrottleTime);
  await produceResponse.parse(answer);
}

/** Writes the parts of the request as they are, where kafkajs would copy them three times. */
async function exchange(connection: Connection, body: readonly Buffer[]): Promise<Buffer> {
  if (!connection.isAuthenticated()) await connection.authenticate();
  connection.failIfNotConnected();
  const { socket, clientId, requestQueue } = connection;
  const correlationId = connection.nextCorrelationId();
  const header = new Encoder()
    .writeInt16(API.apiKey)
    .writeInt16(API.apiVersion)
    .writeInt32(correlationId)
    .writeString(clientId).buffer;
  const size = new Encoder().writeInt32(body.reduce((bytes, part) => bytes + part.length, header.length)).buffer;
  const sendRequest = (): void => {
    socket.cork();
    for (const part of [size, header, ...body]) socket.write(part);
    socket.uncork();
  };
  const { payload } = await new Promise<{ payload: Buffer }>((resolve, reject) =>
    requestQueue.push({ entry: { ...API, correlationId, resolve, reject }, expectResponse: true, sendRequest }),
  );
  return payload;
}

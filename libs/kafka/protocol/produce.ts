import { type Api, negotiate } from './api.ts';
import { BrokerError } from './errors.ts';
import { type Broker, type Connection, Encoder } from './kafkajs.ts';
import { WireReader } from './wire.ts';

export interface PartitionBatch {
  readonly topic: string;
  readonly partition: number;
  readonly batch: Buffer;
}

export interface Produced {
  readonly topic: string;
  readonly partition: number;
  /** Of the batch's first record. */
  readonly offset: number;
}

/** Version 8 adds the broker's reason to a refusal. */
const PRODUCE: Api = { apiKey: 0, apiName: 'Produce', oldest: 7, newest: 8 };
const ALL_REPLICAS = -1;
const REPLICATION_TIMEOUT_MS = 8000;

/** Sends finished batches, at most one for each partition. It fails if any partition refuses its batch. */
export async function produce(
  broker: Broker,
  transactionalId: string,
  batches: readonly PartitionBatch[],
): Promise<Produced[]> {
  const version = negotiate(broker.versions, PRODUCE);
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
  const answer = new WireReader(await exchange(connection, version, parts), false);
  const results = answer.array(() => {
    const topic = answer.string() ?? '';
    return answer.array(() => {
      const [partition, code, offset] = [answer.int32(), answer.int16(), answer.int64()];
      answer.int64(); // the time of appending
      answer.int64(); // log start
      if (version < 8) return { topic, partition, code, offset, words: null };
      const [firstBadRecord] = answer.array(() => ({ index: answer.int32(), words: answer.string() }));
      const words = answer.string();
      return { topic, partition, code, offset, words: firstBadRecord?.words ?? words };
    });
  });
  connection.requestQueue.maybeThrottle(answer.int32());
  const refused = results.flat().find(({ code }) => code !== 0);
  if (refused) throw new BrokerError(refused.code, `${refused.topic}[${refused.partition}]`, refused.words);
  return results.flat();
}

/** Writes the parts of the request as they are, where kafkajs would copy them three times. */
async function exchange(connection: Connection, apiVersion: number, body: readonly Buffer[]): Promise<Buffer> {
  if (!connection.isAuthenticated()) await connection.authenticate();
  connection.failIfNotConnected();
  const { apiKey, apiName } = PRODUCE;
  const { socket, clientId, requestQueue } = connection;
  const correlationId = connection.nextCorrelationId();
  const header = new Encoder()
    .writeInt16(apiKey)
    .writeInt16(apiVersion)
    .writeInt32(correlationId)
    .writeString(clientId).buffer;
  const size = new Encoder().writeInt32(body.reduce((bytes, part) => bytes + part.length, header.length)).buffer;
  const sendRequest = (): void => {
    socket.cork();
    for (const part of [size, header, ...body]) socket.write(part);
    socket.uncork();
  };
  const { payload } = await new Promise<{ payload: Buffer }>((resolve, reject) =>
    requestQueue.push({
      entry: { apiKey, apiName, apiVersion, correlationId, resolve, reject },
      expectResponse: true,
      sendRequest,
    }),
  );
  return payload;
}

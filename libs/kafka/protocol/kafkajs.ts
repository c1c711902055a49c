/**
 * The only file that imports kafkajs. We use its connections, TLS, SASL and request codecs, and none of its producer,
 * consumer or admin client: docs/architecture.md says why. The version is pinned, as these modules are not public.
 */
import type { Socket } from 'node:net';
import StockBroker from 'kafkajs/src/broker/index.js';
import assignerProtocol from 'kafkajs/src/consumer/assignerProtocol.js';
import StockConnection from 'kafkajs/src/network/connection.js';
import StockConnectionPool from 'kafkajs/src/network/connectionPool.js';
import RequestQueue from 'kafkajs/src/network/requestQueue/index.js';
import StockEncoder from 'kafkajs/src/protocol/encoder.js';
import errors from 'kafkajs/src/protocol/error.js';
import { CODE } from './error-codes.ts';

// Stock kafkajs re-arms a 1 ms timer for as long as a connection is open, even with nothing to send.
const scheduleCheck: () => void = RequestQueue.prototype.scheduleCheckPendingRequests;
RequestQueue.prototype.scheduleCheckPendingRequests = function (this: { pending: unknown[] }): void {
  if (this.pending.length > 0) scheduleCheck.call(this);
};

// It keeps the empty rest of each response, and would copy the whole of the next one in order to join the two.
const processData: (data: Buffer) => void = StockConnection.prototype.processData;
StockConnection.prototype.processData = function (
  this: { chunks: Buffer[]; bytesBuffered: number },
  data: Buffer,
): void {
  if (this.bytesBuffered === 0) this.chunks = [];
  processData.call(this, data);
};

// Its table of error codes ends at 88, and it would hide a later one, such as PRODUCER_FENCED, behind -99.
for (const [type, code] of Object.entries(CODE)) {
  if (errors.createErrorFromCode(code).code === code) continue;
  errors.errorCodes.push({ type, code, retriable: false, message: type.toLowerCase().replaceAll('_', ' ') });
}

export interface Encoder {
  readonly buffer: Buffer;
  writeBuffer(value: Buffer): Encoder;
  writeInt16(value: number): Encoder;
  writeInt32(value: number): Encoder;
  writeString(value: string | null): Encoder;
}

export interface Request {
  readonly apiKey: number;
  readonly apiVersion: number;
  readonly apiName: string;
  encode(): Promise<Encoder>;
}

export interface Response<T> {
  decode(payload: Buffer): Promise<T> | T;
  parse(decoded: T): Promise<T> | T;
}

export interface Connection {
  readonly clientId: string;
  readonly socket: Socket;
  readonly requestQueue: {
    push(request: {
      entry: Omit<Request, 'encode'> & {
        correlationId: number;
        resolve(answer: { payload: Buffer }): void;
        reject(error: Error): void;
      };
      expectResponse: true;
      sendRequest(): void;
    }): void;
    maybeThrottle(milliseconds: number): void;
  };
  isAuthenticated(): boolean;
  authenticate(): Promise<void>;
  failIfNotConnected(): void;
  nextCorrelationId(): number;
}

export interface ConnectionPool {
  readonly pool: readonly Connection[];
  getConnection(): Promise<Connection>;
  send<T>(exchange: { request: Request; response: Response<T> }): Promise<T>;
}

interface ByTopic<Partition> {
  readonly topic: string;
  readonly partitions: readonly Partition[];
}

interface Member {
  readonly groupId: string;
  readonly memberId: string;
}

export interface ProducerIdentity {
  readonly transactionalId: string;
  readonly producerId: string;
  readonly producerEpoch: number;
}

export interface Joined {
  readonly generationId: number;
  readonly leaderId: string;
  readonly memberId: string;
  readonly members: readonly { readonly memberId: string; readonly memberMetadata: Buffer }[];
}

/** Each call is one request, and rejects with the first error code of its response. 64-bit numbers are text. */
export interface Broker {
  readonly connectionPool: ConnectionPool;
  /** By the key of the request; known once it has connected. */
  readonly versions: Readonly<Record<number, { readonly minVersion: number; readonly maxVersion: number }>>;
  connect(): Promise<void>;
  findGroupCoordinator(request: {
    groupId: string;
    coordinatorType: number;
  }): Promise<{ coordinator: { host: string; port: number } }>;
  listOffsets(request: {
    isolationLevel: number;
    topics: ByTopic<{ partition: number; timestamp: number }>[];
  }): Promise<{ responses: ByTopic<{ partition: number; offset: string }>[] }>;
  initProducerId(request: {
    transactionalId: string;
    transactionTimeout: number;
  }): Promise<Omit<ProducerIdentity, 'transactionalId'>>;
  addPartitionsToTxn(request: ProducerIdentity & { topics: ByTopic<number>[] }): Promise<unknown>;
  endTxn(request: ProducerIdentity & { transactionResult: boolean }): Promise<unknown>;
  joinGroup(
    request: Member & {
      sessionTimeout: number;
      rebalanceTimeout: number;
      groupProtocols: { name: string; metadata: Buffer }[];
    },
  ): Promise<Joined>;
  syncGroup(
    request: Member & { generationId: number; groupAssignment: { memberId: string; memberAssignment: Buffer }[] },
  ): Promise<{ memberAssignment: Buffer }>;
  heartbeat(request: Member & { groupGenerationId: number }): Promise<unknown>;
  leaveGroup(request: Member): Promise<unknown>;
  offsetCommit(
    request: Member & {
      groupGenerationId: number;
      topics: ByTopic<{ partition: number; offset: number; metadata?: string }>[];
    },
  ): Promise<unknown>;
  offsetFetch(request: {
    groupId: string;
    topics: ByTopic<{ partition: number }>[];
  }): Promise<{ responses: ByTopic<{ partition: number; offset: string; metadata: string | null }>[] }>;
  describeGroups(request: { groupIds: string[] }): Promise<{ groups: { members: unknown[] }[] }>;
}

export type Assignment = Record<string, number[]>;

export const Broker: new (options: object) => Broker = StockBroker;
export const ConnectionPool: new (options: object) => ConnectionPool = StockConnectionPool;
export const Encoder: new () => Encoder = StockEncoder;
export const errorFromCode: (code: number) => Error & { readonly code: number } = errors.createErrorFromCode;

export const memberMetadata: {
  encode(metadata: { version: number; topics: string[]; userData: Buffer }): Buffer;
  decode(encoded: Buffer): { topics: string[]; userData: Buffer | null };
} = assignerProtocol.MemberMetadata;

export const memberAssignment: {
  encode(assignment: { version: number; assignment: Assignment }): Buffer;
  decode(encoded: Buffer): { assignment: Assignment } | null;
} = assignerProtocol.MemberAssignment;

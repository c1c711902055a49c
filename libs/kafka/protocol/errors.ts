import { OperationError, UnavailableError } from '../../service/errors.ts';

export const CODE = {
  OFFSET_OUT_OF_RANGE: 1,
  UNKNOWN_TOPIC_OR_PARTITION: 3,
  COORDINATOR_LOAD_IN_PROGRESS: 14,
  COORDINATOR_NOT_AVAILABLE: 15,
  NOT_COORDINATOR: 16,
  ILLEGAL_GENERATION: 22,
  UNKNOWN_MEMBER_ID: 25,
  REBALANCE_IN_PROGRESS: 27,
  TOPIC_ALREADY_EXISTS: 36,
  CONCURRENT_TRANSACTIONS: 51,
} as const;

/** Bad names and settings, and missing rights: no wait mends these. */
const PERMANENT_CODES = new Set([17, 26, 29, 30, 31, 33, 34, 35, 40, 44, 50, 53, 58, 73]);
const PERMANENT_MESSAGE =
  /Authentication failed:|Authentication failed during|not supported by the server|certificate|altnames/;

export class KafkaError extends UnavailableError {
  /** The broker's error code; undefined if no answer came, and the request may or may not have taken effect. */
  readonly code: number | undefined;

  constructor(message: string, code?: number) {
    super(message);
    this.code = code;
  }
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof KafkaError && error.code !== undefined && codes.includes(error.code);
}

interface StockError extends Error {
  readonly code?: unknown;
  readonly type?: string;
  readonly errors?: readonly StockError[];
}

export function translateError(error: unknown, address: string): OperationError {
  const stock = error as StockError;
  const { message, code, type } =
    stock.errors?.find((one) => one.code !== CODE.TOPIC_ALREADY_EXISTS) ?? stock.errors?.[0] ?? stock;
  const brokerCode = typeof code === 'number' ? code : undefined;
  const text = `Kafka at ${address}: ${message}${type ? ` (${type})` : ''}`;
  const isPermanent = brokerCode === undefined ? PERMANENT_MESSAGE.test(message) : PERMANENT_CODES.has(brokerCode);
  return isPermanent ? new OperationError(text) : new KafkaError(text, brokerCode);
}

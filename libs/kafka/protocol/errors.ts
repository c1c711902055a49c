import { OperationError, UnavailableError } from '../../service/errors.ts';
import { CODE, nameOfCode, remedyFor } from './error-codes.ts';
import { errorFromCode } from './kafkajs.ts';

export { CODE };

const PERMANENT_MESSAGE =
  /Authentication failed:|Authentication failed during|not supported by the server|certificate|altnames/;

/** Waiting, or beginning anew, may mend it. */
export class KafkaError extends UnavailableError {
  /** The broker's error code; undefined if no answer came, and the request may or may not have taken effect. */
  readonly code: number | undefined;

  constructor(message: string, code?: number) {
    super(message);
    this.code = code;
  }
}

/** No connection came about, so the request has had no effect. */
export class NotSentError extends KafkaError {}

/** The broker will give the same answer until somebody changes something. */
export class KafkaRefusal extends OperationError {
  readonly code: number | undefined;

  constructor(message: string, code?: number) {
    super(message);
    this.code = code;
  }
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  const code = error instanceof KafkaError || error instanceof KafkaRefusal ? error.code : undefined;
  return code !== undefined && codes.includes(code);
}

/** An error code in an answer, with what it is about and what the broker said of it. */
export class BrokerError extends Error {
  readonly code: number;

  constructor(code: number, subject?: string, words?: string | null) {
    const stock = errorFromCode(code);
    super([subject, words || (stock.code === code ? stock.message : 'refused')].filter(Boolean).join(': '));
    this.code = code;
  }
}

interface StockError extends Error {
  readonly code?: unknown;
  readonly apiName?: string;
  readonly errors?: readonly StockError[];
}

export function translateError(error: unknown, address: string): KafkaError | KafkaRefusal {
  const stock = error as StockError;
  const cause = stock.errors?.find((one) => one.code !== CODE.TOPIC_ALREADY_EXISTS) ?? stock.errors?.[0] ?? stock;
  const text = `Kafka at ${address}: ${cause.message}`;
  if (cause instanceof KafkaRefusal) return new KafkaRefusal(text, cause.code);
  if (cause.apiName) return new KafkaRefusal(`${text} (${cause.apiName})`, CODE.UNSUPPORTED_VERSION);
  if (typeof cause.code !== 'number') {
    return PERMANENT_MESSAGE.test(cause.message) ? new KafkaRefusal(text) : new KafkaError(text);
  }
  const Kind = remedyFor(cause.code) === 'fail' ? KafkaRefusal : KafkaError;
  return new Kind(`${text} (${nameOfCode(cause.code)})`, cause.code);
}

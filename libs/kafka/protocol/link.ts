import type { Socket } from 'node:net';
import type { KafkaSettings } from '../../service/connections.ts';
import { KafkaError, NotSentError, translateError } from './errors.ts';
import { NotKafkaError } from './frames.ts';
import { Broker, ConnectionPool } from './kafkajs.ts';
import { openSocket } from './socket.ts';

const CONNECT_TIMEOUT_MS = 5000;
/** A broker that wants TLS or a login hangs up without a word. */
const LOGIN_HINT = 'if this lasts, check KAFKA_TLS and KAFKA_SASL_MECHANISM';

const ignore = (): void => undefined;
/** Errors reach our own log as exceptions; kafkajs's lines could carry SASL messages. */
const silentLogger = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
  namespace: (): object => silentLogger,
};

/** A connection to one broker. Once a request goes unanswered it is closed for good, so no late answer can confuse. */
export class Link {
  readonly #address: string;
  readonly #broker: Broker;
  readonly #sockets = new Set<Socket>();
  readonly #waiting = new Set<(error: Error) => void>();
  #connected: Promise<void> | undefined;
  #isClosed = false;
  #hasAnswered = false;
  #throttledUntil = 0;

  constructor(
    address: string,
    { tls, sasl, clientId = 'taxiway' }: KafkaSettings,
    onThrottle: (durationMs: number) => void = ignore,
  ) {
    this.#address = address;
    const colon = address.lastIndexOf(':');
    const host = address.slice(0, colon).replace(/^\[|\]$/g, '');
    const port = Number(address.slice(colon + 1));
    const socketFactory = ({ onConnect }: { onConnect(): void }): Socket => {
      if (this.#isClosed) throw new Error('the connection is closed');
      const socket = openSocket({ host, port, tls }, onConnect);
      this.#sockets.add(socket);
      socket.once('error', (error: NodeJS.ErrnoException) =>
        this.close(error instanceof NotKafkaError ? `${error.message} (${LOGIN_HINT})` : error.message || error.code),
      );
      // Ahead of kafkajs's own listener, whose message says less.
      socket.once('end', () =>
        this.close(
          `the broker closed the connection${this.#hasAnswered ? '' : ` before its first answer (${LOGIN_HINT})`}`,
        ),
      );
      socket.once('close', () => this.close());
      return socket;
    };
    const connectionPool = new ConnectionPool({
      host,
      port,
      socketFactory,
      ssl: tls,
      sasl: sasl && { ...sasl },
      clientId,
      logger: silentLogger,
      connectionTimeout: CONNECT_TIMEOUT_MS,
      // Its own check polls ten times a second on every connection; `call` has a timer instead.
      enforceRequestTimeout: false,
    });
    for (const { requestQueue } of connectionPool.pool) {
      const holdRequests = requestQueue.maybeThrottle.bind(requestQueue);
      requestQueue.maybeThrottle = (durationMs) => {
        if (!(durationMs > 0)) return;
        this.#throttledUntil = Math.max(this.#throttledUntil, Date.now() + durationMs);
        holdRequests(durationMs);
        onThrottle(durationMs);
      };
    }
    this.#broker = new Broker({ connectionPool, logger: silentLogger, allowAutoTopicCreation: false });
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** A broker that enforces a quota reads nothing from the connection until then. */
  get throttledUntil(): number {
    return this.#throttledUntil;
  }

  /** The timeout counts from the end of any throttling. */
  async call<T>(request: (broker: Broker) => Promise<T>, timeoutMs: number): Promise<T> {
    const expire = (): void => {
      const leftMs = this.#throttledUntil + timeoutMs - Date.now();
      if (leftMs > 0) timer = setTimeout(expire, leftMs);
      else this.close(`no answer in ${timeoutMs / 1000} s`);
    };
    let timer = setTimeout(expire, timeoutMs);
    let isSent = false;
    let fail: (error: Error) => void = ignore;
    try {
      const answer = await new Promise<T>((resolve, reject) => {
        fail = reject;
        this.#waiting.add(fail);
        this.#connected ??= this.#broker.connect();
        this.#connected
          .catch((error: Error) => this.close(error.message))
          .then(() => {
            if (this.#isClosed) throw new Error('the connection is closed');
            isSent = true;
            return request(this.#broker);
          })
          .then(resolve, reject);
      });
      this.#hasAnswered = true;
      return answer;
    } catch (stockError) {
      const error = translateError(stockError, this.#address);
      if (error.code === undefined) this.close();
      throw error instanceof KafkaError && !isSent ? new NotSentError(error.message) : error;
    } finally {
      clearTimeout(timer);
      this.#waiting.delete(fail);
    }
  }

  close(reason = 'the connection is closed'): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const fail of this.#waiting) fail(new Error(reason));
    // With an error, so that kafkajs drops its requests and timers.
    for (const socket of this.#sockets) socket.destroy(new Error(reason));
  }
}

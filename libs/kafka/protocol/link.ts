import type { Socket } from 'node:net';
import type { KafkaSettings } from '../../service/connections.ts';
import { KafkaError, translateError } from './errors.ts';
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

  constructor(address: string, { tls, sasl }: KafkaSettings) {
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
      clientId: 'taxiway',
      logger: silentLogger,
      connectionTimeout: CONNECT_TIMEOUT_MS,
      // Its own check polls ten times a second on every connection; `call` has a timer instead.
      enforceRequestTimeout: false,
    });
    this.#broker = new Broker({ connectionPool, logger: silentLogger, allowAutoTopicCreation: false });
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  async call<T>(request: (broker: Broker) => Promise<T>, timeoutMs: number): Promise<T> {
    const timer = setTimeout(() => this.close(`no answer in ${timeoutMs / 1000} s`), timeoutMs);
    let fail: (error: Error) => void = ignore;
    try {
      const answer = await new Promise<T>((resolve, reject) => {
        fail = reject;
        this.#waiting.add(fail);
        this.#connected ??= this.#broker.connect();
        this.#connected
          .catch((error: Error) => this.close(error.message))
          .then(() => (this.#isClosed ? Promise.reject(new Error('the connection is closed')) : request(this.#broker)))
          .then(resolve, reject);
      });
      this.#hasAnswered = true;
      return answer;
    } catch (stockError) {
      const error = translateError(stockError, this.#address);
      if (!(error instanceof KafkaError) || error.code === undefined) this.close();
      throw error;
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

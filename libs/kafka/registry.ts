import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
// Only the package's REST client: its main class also loads the Protobuf and JSON Schema stacks, and has no timeout.
import restClient, { type SchemaRegistryAPIClient } from '@kafkajs/confluent-schema-registry/dist/api/index.js';
import type { AvroSchema } from '../avro/shape.ts';
import { wireHeader } from '../avro/wire-format.ts';
import { NotLoaded, type SchemaSource, type Topic } from '../engine/task/task.ts';
import type { RegistrySettings } from '../service/connections.ts';
import { OperationError, UnavailableError } from '../service/errors.ts';
import type { Patience } from '../service/patience.ts';

const TIMEOUT_MS = 10_000;
/** An id that is unknown now may be registered later. */
const UNKNOWN_FOR_MS = 5000;
const MAX_UNKNOWN_IDS = 1000;
const MAX_MESSAGE_LENGTH = 1000;
/** Refused logins and refused schemas. */
const PERMANENT_STATUSES = [401, 403, 409, 422];
const UNTRUSTED = /certificate|altnames/;

type Factory = (options: object) => SchemaRegistryAPIClient;
// A CommonJS default export is seen differently by Node and by bundlers.
const createClient = ((restClient as { default?: Factory }).default ?? restClient) as Factory;

/** Only "no such schema" is an answer about a message. A registry that is down makes its users wait. */
export class Registry implements SchemaSource {
  readonly #url: string;
  readonly #client: SchemaRegistryAPIClient;
  readonly #patience: Patience;
  readonly #signal: AbortSignal | undefined;
  readonly #schemas = new Map<number, AvroSchema>();
  readonly #unknownUntil = new Map<number, number>();
  readonly #headers = new Map<string, Buffer>();

  constructor({ url, auth, tls }: RegistrySettings, patience: Patience, signal?: AbortSignal) {
    this.#url = url;
    this.#patience = patience;
    this.#signal = signal;
    type Request = { enhance(extras: object): Request };
    this.#client = createClient({
      host: url,
      auth,
      agent: url.startsWith('https:') ? new HttpsAgent({ ...tls }) : new HttpAgent(),
      retry: { retries: 0 },
      middlewares: [() => ({ request: (request: Request) => request.enhance({ timeout: TIMEOUT_MS }) })],
    });
  }

  /** Registers each topic's schema under `<topic>-value`. */
  async register(topics: readonly Topic[]): Promise<void> {
    for (const { name, shape } of topics) {
      if (this.#headers.has(name)) continue;
      const request = { subject: `${name}-value`, body: { schema: JSON.stringify(shape.schema) } };
      const answer = await this.#ask<{ id: number }>(`register ${request.subject}`, () =>
        this.#client.Subject.register(request),
      );
      if (!answer) throw new OperationError(`The schema registry at ${this.#url} did not take ${request.subject}.`);
      this.#schemas.set(answer.id, shape.schema);
      this.#headers.set(name, wireHeader(answer.id));
    }
  }

  headerOf(topic: string): Buffer {
    const header = this.#headers.get(topic);
    if (!header) throw new Error(`the schema of ${topic} was not registered`);
    return header;
  }

  schemaOf(id: number): AvroSchema | undefined {
    const schema = this.#schemas.get(id);
    if (schema !== undefined || id <= 0 || Date.now() < (this.#unknownUntil.get(id) ?? 0)) return schema;
    throw new NotLoaded(`schema ${id}`, () => this.#load(id));
  }

  async #load(id: number): Promise<void> {
    type Stored = { schema: string; schemaType?: string };
    const stored = await this.#ask<Stored>(`look up schema ${id}`, () => this.#client.Schema.find({ id }));
    if (stored && (stored.schemaType ?? 'AVRO') === 'AVRO') {
      this.#schemas.set(id, JSON.parse(stored.schema));
      return;
    }
    if (this.#unknownUntil.size >= MAX_UNKNOWN_IDS) this.#unknownUntil.clear();
    this.#unknownUntil.set(id, Date.now() + UNKNOWN_FOR_MS);
  }

  /** Undefined if the registry has no such thing. */
  #ask<T>(what: string, request: () => Promise<{ data(): T }>): Promise<T | undefined> {
    return this.#patience.retry(async () => {
      try {
        const answer = (await request()).data();
        // Such as a proxy's maintenance page, which would otherwise read as a schema that is missing.
        if (typeof answer !== 'object' || answer === null) throw new Error('the answer is not JSON');
        return answer;
      } catch (error) {
        const { status = 0, message: whole } = error as Error & { status?: number };
        const message = whole.replace(/^\S+ - /, '').slice(0, MAX_MESSAGE_LENGTH);
        // A proxy in front of a restarting registry may say 404 as well, but not in the registry's words.
        if (status === 404 && /^schema.*not found/i.test(message)) return undefined;
        const text = `The schema registry at ${this.#url} could not ${what}: ${message}`;
        const isPermanent = PERMANENT_STATUSES.includes(status) || (status < 500 && UNTRUSTED.test(message));
        throw isPermanent ? new OperationError(text) : new UnavailableError(text);
      }
    }, this.#signal);
  }
}

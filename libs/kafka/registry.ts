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
import { inlineReferences, type SchemaReference } from './schema-references.ts';

const TIMEOUT_MS = 10_000;
/** Schemas are registered side by side, over a few connections that close when they are idle. */
const POOL = { maxSockets: 8 };
/** An id that is unknown now may be registered later. */
const UNKNOWN_FOR_MS = 5000;
const MAX_UNKNOWN_IDS = 1000;
const MAX_MESSAGE_LENGTH = 1000;
/** Refused logins and refused schemas. */
const PERMANENT_STATUSES = [401, 403, 409, 422];
const UNTRUSTED = /certificate|altnames/;
const NOT_FOUND = /^(schema|subject|version).*not found/i;

type Factory = (options: object) => SchemaRegistryAPIClient;
// A CommonJS default export is seen differently by Node and by bundlers.
const createClient = ((restClient as { default?: Factory }).default ?? restClient) as Factory;

interface Stored {
  readonly schema: string;
  readonly schemaType?: string;
  readonly references?: readonly SchemaReference[] | null;
}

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
      agent: url.startsWith('https:') ? new HttpsAgent({ ...tls, ...POOL }) : new HttpAgent(POOL),
      retry: { retries: 0 },
      middlewares: [() => ({ request: (request: Request) => request.enhance({ timeout: TIMEOUT_MS }) })],
    });
  }

  /** Registers each topic's schema under `<topic>-value`. */
  async register(topics: readonly Topic[]): Promise<void> {
    await Promise.all(topics.filter(({ name }) => !this.#headers.has(name)).map((topic) => this.#register(topic)));
  }

  async #register({ name, shape }: Topic): Promise<void> {
    const subject = `${name}-value`;
    const request = { subject, body: { schema: JSON.stringify(shape.schema) } };
    const answer = await this.#ask<{ id: number }>(`register ${subject}`, () => this.#client.Subject.register(request));
    if (!answer) throw new OperationError(`The schema registry at ${this.#url} did not take ${subject}.`);
    this.#schemas.set(answer.id, shape.schema);
    this.#headers.set(name, wireHeader(answer.id));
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
    const stored = await this.#ask<Stored>(`look up schema ${id}`, () => this.#client.Schema.find({ id }));
    const referenced = stored && (stored.schemaType ?? 'AVRO') === 'AVRO' && (await this.#referencedBy(stored));
    if (stored && referenced) {
      this.#schemas.set(id, inlineReferences(JSON.parse(stored.schema), referenced));
      return;
    }
    if (this.#unknownUntil.size >= MAX_UNKNOWN_IDS) this.#unknownUntil.clear();
    this.#unknownUntil.set(id, Date.now() + UNKNOWN_FOR_MS);
  }

  /** The schemas that it refers to, directly or not; undefined if the registry lacks one. */
  async #referencedBy(root: Stored): Promise<unknown[] | undefined> {
    const found = new Map<string, unknown>();
    const wanted = [...(root.references ?? [])];
    for (const { subject, version } of wanted) {
      const name = `version ${version} of ${subject}`;
      if (found.has(name)) continue;
      // A version that was deleted softly still serves those that refer to it.
      const request = { subject, version, deleted: true };
      const stored = await this.#ask<Stored>(`look up ${name}`, () => this.#client.Subject.version(request));
      if (!stored) return undefined;
      found.set(name, JSON.parse(stored.schema));
      wanted.push(...(stored.references ?? []));
    }
    return [...found.values()];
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
        if (status === 404 && NOT_FOUND.test(message)) return undefined;
        const text = `The schema registry at ${this.#url} could not ${what}: ${message}`;
        const isPermanent = PERMANENT_STATUSES.includes(status) || (status < 500 && UNTRUSTED.test(message));
        throw isPermanent ? new OperationError(text) : new UnavailableError(text);
      }
    }, this.#signal);
  }
}

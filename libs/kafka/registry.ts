import type { AvroSchema } from '../avro/shape.ts';
import { wireHeader } from '../avro/wire-format.ts';
import { NotLoaded, type SchemaSource, type Topic } from '../engine/task/task.ts';
import type { RegistrySettings } from '../service/connections.ts';
import { OperationError, UnavailableError } from '../service/errors.ts';
import { httpRequest } from '../service/http-request.ts';
import type { Patience } from '../service/patience.ts';
import { inlineReferences, type SchemaReference } from './schema-references.ts';

const TIMEOUT_MS = 10_000;
/** An id that is unknown now may be registered later. */
const UNKNOWN_FOR_MS = 5000;
const MAX_UNKNOWN_IDS = 1000;
const MAX_MESSAGE_LENGTH = 1000;
/** Refused logins and refused schemas. */
const PERMANENT_STATUSES = [401, 403, 409, 422];
const UNTRUSTED = /certificate|altnames/;
const NOT_FOUND = /^(schema|subject|version).*not found/i;
const MEDIA_TYPE = 'application/vnd.schemaregistry.v1+json';

interface Stored {
  readonly schema: string;
  readonly schemaType?: string;
  readonly references?: readonly SchemaReference[] | null;
}

/** Only "no such schema" is an answer about a message. A registry that is down makes its users wait. */
export class Registry implements SchemaSource {
  readonly #settings: RegistrySettings;
  readonly #patience: Patience;
  readonly #signal: AbortSignal | undefined;
  readonly #schemas = new Map<number, AvroSchema>();
  readonly #unknownUntil = new Map<number, number>();
  readonly #headers = new Map<string, Buffer>();

  constructor(settings: RegistrySettings, patience: Patience, signal?: AbortSignal) {
    this.#settings = settings;
    this.#patience = patience;
    this.#signal = signal;
  }

  /** Registers each topic's schema under `<topic>-value`. */
  async register(topics: readonly Topic[]): Promise<void> {
    for (const { name, shape } of topics) {
      if (this.#headers.has(name)) continue;
      const subject = `${name}-value`;
      const body = JSON.stringify({ schema: JSON.stringify(shape.schema) });
      const answer = await this.#ask<{ id: number }>(`register ${subject}`, versionsPath(subject), body);
      if (!answer) throw new OperationError(`The schema registry at ${this.#settings.url} did not take ${subject}.`);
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
    const stored = await this.#ask<Stored>(`look up schema ${id}`, `/schemas/ids/${id}`);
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
      // A version that was deleted softly still serves those that refer to it.
      const path = `${versionsPath(subject)}/${version}?deleted=true`;
      if (found.has(path)) continue;
      const stored = await this.#ask<Stored>(`look up version ${version} of ${subject}`, path);
      if (!stored) return undefined;
      found.set(path, JSON.parse(stored.schema));
      wanted.push(...(stored.references ?? []));
    }
    return [...found.values()];
  }

  /** Undefined if the registry has no such thing. */
  #ask<T>(what: string, path: string, body?: string): Promise<T | undefined> {
    const { url, auth, tls } = this.#settings;
    const login = auth && Buffer.from(`${auth.username}:${auth.password}`).toString('base64');
    const headers = {
      accept: MEDIA_TYPE,
      'content-type': MEDIA_TYPE,
      ...(login && { authorization: `Basic ${login}` }),
    };
    const failure = (cause: string, isPermanent: boolean): OperationError => {
      const text = `The schema registry at ${url} could not ${what}: ${cause.slice(0, MAX_MESSAGE_LENGTH)}`;
      return isPermanent ? new OperationError(text) : new UnavailableError(text);
    };
    return this.#patience.retry(async () => {
      const request = { body, headers, tls, timeoutMs: TIMEOUT_MS, signal: this.#signal };
      const { status, text } = await httpRequest(new URL(url + path), request).catch(({ message }: Error) => {
        throw failure(message, UNTRUSTED.test(message));
      });
      const answer = parseObject(text);
      if (status < 300 && answer) return answer as T;
      // Such as a proxy's maintenance page, which would otherwise read as a schema that is missing.
      if (status < 300) throw failure('the answer is not JSON', false);
      const message = String(answer?.message ?? `status ${status}: ${text}`);
      // A proxy in front of a restarting registry may say 404 as well, but not in the registry's words.
      if (status === 404 && NOT_FOUND.test(message)) return undefined;
      throw failure(message, PERMANENT_STATUSES.includes(status));
    }, this.#signal);
  }
}

function versionsPath(subject: string): string {
  return `/subjects/${encodeURIComponent(subject)}/versions`;
}

function parseObject(text: string): { readonly message?: unknown } | undefined {
  try {
    const value = JSON.parse(text);
    return (typeof value === 'object' && value) || undefined;
  } catch {
    return undefined;
  }
}

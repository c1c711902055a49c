import { identityOf, incompatibilities, type Level, parseSchema } from './compatibility.ts';
import { RegistryError } from './registry-error.ts';
import type { RegistryStore } from './store.ts';

export interface SubjectVersion {
  readonly subject: string;
  readonly version: number;
  readonly id: number;
  readonly schema: string;
}

export type VersionChoice = number | 'latest';

// The store's keys. Their values: a schema's text, the JSON list of a subject's schema ids, and levels.
const SCHEMA = 'v1/schema/';
const SUBJECT = 'v1/subject/';
const SUBJECT_LEVEL = 'v1/subject-level/';
const GLOBAL_LEVEL = 'v1/level';

/** Schemas, subjects and compatibility levels. It must be its store's only writer. */
export class Catalogue {
  readonly #store: RegistryStore;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(store: RegistryStore) {
    this.#store = store;
  }

  subjects(): string[] {
    return this.#namesUnder(SUBJECT).sort();
  }

  schema(id: number): string {
    const schema = this.#store.entries.get(SCHEMA + id);
    if (schema === undefined) throw new RegistryError('schemaNotFound', `Schema ${id} not found`);
    return schema;
  }

  versions(subject: string): SubjectVersion[] {
    const versions = this.#versionsIfAny(subject);
    if (versions.length === 0) throw new RegistryError('subjectNotFound', `Subject '${subject}' not found.`);
    return versions;
  }

  version(subject: string, choice: VersionChoice): SubjectVersion {
    const found = this.versions(subject).at(choice === 'latest' ? -1 : choice - 1);
    if (!found) throw new RegistryError('versionNotFound', `Version ${choice} not found.`);
    return found;
  }

  /** Every place where the schema is registered. */
  uses(id: number): SubjectVersion[] {
    this.schema(id);
    return this.subjects().flatMap((subject) => this.versions(subject).filter((version) => version.id === id));
  }

  lookUp(subject: string, schema: string): SubjectVersion {
    const versions = this.versions(subject);
    const id = this.#idOf(schema);
    const found = versions.find((version) => version.id === id);
    if (!found) throw new RegistryError('schemaNotFound', 'Schema not found');
    return found;
  }

  /** A schema has one id under every subject, and registering it again changes nothing. */
  register(subject: string, schema: string): Promise<SubjectVersion> {
    return this.#inTurn(async () => {
      const ids = this.#versionsIfAny(subject).map(({ id }) => id);
      const knownId = this.#idOf(schema);
      if (knownId === undefined || !ids.includes(knownId)) {
        const problems = this.problems(subject, schema);
        if (problems.length > 0) {
          const message = `The schema is incompatible with an earlier one of subject '${subject}': ${problems.join('; ')}`;
          throw new RegistryError('incompatible', message);
        }
        const id = knownId ?? this.#schemaIds().reduce((highest, other) => Math.max(highest, other), 0) + 1;
        // The schema goes first, so that a crash between the two leaves no version without its schema.
        if (knownId === undefined) await this.#put(SCHEMA + id, schema);
        await this.#put(SUBJECT + subject, JSON.stringify([...ids, id]));
      }
      return this.lookUp(subject, schema);
    });
  }

  /** Against one version, or else against all that registering would check. */
  problems(subject: string, schema: string, choice?: VersionChoice): string[] {
    const all = this.#versionsIfAny(subject);
    const isOpen = choice === undefined || (choice === 'latest' && all.length === 0);
    const earlier = (isOpen ? all : [this.version(subject, choice)]).map((version) => version.schema);
    return incompatibilities(this.subjectLevel(subject) ?? this.globalLevel(), schema, earlier);
  }

  globalLevel(): Level {
    return (this.#store.entries.get(GLOBAL_LEVEL) as Level | undefined) ?? 'BACKWARD';
  }

  subjectLevel(subject: string): Level | undefined {
    return this.#store.entries.get(SUBJECT_LEVEL + subject) as Level | undefined;
  }

  setLevel(level: Level, subject?: string): Promise<void> {
    return this.#inTurn(() => this.#put(subject === undefined ? GLOBAL_LEVEL : SUBJECT_LEVEL + subject, level));
  }

  #versionsIfAny(subject: string): SubjectVersion[] {
    const ids: number[] = JSON.parse(this.#store.entries.get(SUBJECT + subject) ?? '[]');
    return ids.map((id, index) => ({ subject, version: index + 1, id, schema: this.schema(id) }));
  }

  #idOf(schema: string): number | undefined {
    parseSchema(schema);
    const identity = identityOf(schema);
    return this.#schemaIds().find((id) => identityOf(this.schema(id)) === identity);
  }

  #schemaIds(): number[] {
    return this.#namesUnder(SCHEMA).map(Number);
  }

  #namesUnder(prefix: string): string[] {
    return [...this.#store.entries.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }

  /** One change at a time, or two schemas could be given one id. */
  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = this.#lastChange.then(change, change);
    this.#lastChange = result;
    return result;
  }

  async #put(key: string, value: string): Promise<void> {
    await this.#store.put(key, value).catch((cause: Error) => {
      throw new RegistryError('storeFailed', `Could not write to the store: ${cause.message}`, { cause });
    });
  }
}

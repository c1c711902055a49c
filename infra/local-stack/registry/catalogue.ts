import { inlineReferences, type SchemaReference } from '../../../libs/kafka/schema-references.ts';
import { identityOf, incompatibilities, type Level, parseSchema } from './compatibility.ts';
import { RegistryError } from './registry-error.ts';
import type { RegistryStore } from './store.ts';

export interface Schema {
  readonly schema: string;
  /** Absent if there are none. */
  readonly references?: readonly SchemaReference[];
}

export interface SubjectVersion extends Schema {
  readonly subject: string;
  readonly version: number;
  readonly id: number;
}

export type VersionChoice = number | 'latest';

// The store's keys. Their values: a schema's text, JSON lists of its references and of a subject's ids, and levels.
const SCHEMA = 'v1/schema/';
const REFERENCES = 'v1/references/';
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

  schema(id: number): Schema {
    const schema = this.#store.entries.get(SCHEMA + id);
    if (schema === undefined) throw new RegistryError('schemaNotFound', `Schema ${id} not found`);
    const references: SchemaReference[] = JSON.parse(this.#store.entries.get(REFERENCES + id) ?? '[]');
    return references.length > 0 ? { schema, references } : { schema };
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

  lookUp(subject: string, schema: Schema): SubjectVersion {
    const versions = this.versions(subject);
    const id = this.#idOf(schema);
    const found = versions.find((version) => version.id === id);
    if (!found) throw new RegistryError('schemaNotFound', 'Schema not found');
    return found;
  }

  /** A schema has one id under every subject, and registering it again changes nothing. */
  register(subject: string, schema: Schema): Promise<SubjectVersion> {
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
        if (knownId === undefined) await this.#putSchema(id, schema);
        await this.#put(SUBJECT + subject, JSON.stringify([...ids, id]));
      }
      return this.lookUp(subject, schema);
    });
  }

  /** Against one version, or else against all that registering would check. */
  problems(subject: string, schema: Schema, choice?: VersionChoice): string[] {
    const all = this.#versionsIfAny(subject);
    const isOpen = choice === undefined || (choice === 'latest' && all.length === 0);
    const earlier = (isOpen ? all : [this.version(subject, choice)]).map((version) => this.#whole(version));
    return incompatibilities(this.subjectLevel(subject) ?? this.globalLevel(), this.#whole(schema), earlier);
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
    return ids.map((id, index) => ({ subject, version: index + 1, id, ...this.schema(id) }));
  }

  #idOf(wanted: Schema): number | undefined {
    parseSchema(this.#whole(wanted));
    const keyOf = ({ schema, references = [] }: Schema): string => identityOf(schema) + JSON.stringify(references);
    const key = keyOf(wanted);
    return this.#schemaIds().find((id) => keyOf(this.schema(id)) === key);
  }

  /** Its text, with the types that it refers to. */
  #whole({ schema, references = [] }: Schema): string {
    if (references.length === 0) return schema;
    try {
      const referenced = references.map(({ subject, version }) =>
        JSON.parse(this.#whole(this.version(subject, version))),
      );
      return JSON.stringify(inlineReferences(JSON.parse(schema), referenced));
    } catch (cause) {
      throw new RegistryError('invalidSchema', `Invalid schema or reference: ${(cause as Error).message}`, { cause });
    }
  }

  /** A crash between the two leaves references under an id that the next schema gets, and must replace. */
  async #putSchema(id: number, { schema, references = [] }: Schema): Promise<void> {
    if (references.length > 0 || this.#store.entries.has(REFERENCES + id))
      await this.#put(REFERENCES + id, JSON.stringify(references));
    await this.#put(SCHEMA + id, schema);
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

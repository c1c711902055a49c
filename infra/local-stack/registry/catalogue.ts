import { inlineReferences, type SchemaReference } from '../../../libs/kafka/schema-references.ts';
import { identityOf, incompatibilities, type Level, parseSchema } from './compatibility.ts';
import { RegistryError } from './registry-error.ts';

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

/** Schemas, subjects and compatibility levels, in memory. */
export class Catalogue {
  readonly entries: Map<string, string>;

  constructor(entries: ReadonlyMap<string, string>) {
    this.entries = new Map(entries);
  }

  subjects(): string[] {
    return this.#namesUnder(SUBJECT)
      .filter((subject) => this.entries.get(SUBJECT + subject) !== '[]')
      .sort();
  }

  schema(id: number): Schema {
    const schema = this.entries.get(SCHEMA + id);
    if (schema === undefined) throw new RegistryError('schemaNotFound', `Schema ${id} not found`);
    const references: SchemaReference[] = JSON.parse(this.entries.get(REFERENCES + id) ?? '[]');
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
  register(subject: string, schema: Schema): SubjectVersion {
    const ids = this.#versionsIfAny(subject).map(({ id }) => id);
    const knownId = this.#idOf(schema);
    const id = knownId ?? this.#schemaIds().reduce((highest, other) => Math.max(highest, other), 0) + 1;
    if (!ids.includes(id)) {
      const problems = this.problems(subject, schema);
      if (problems.length > 0) {
        const message = `The schema is incompatible with an earlier one of subject '${subject}': ${problems.join('; ')}`;
        throw new RegistryError('incompatible', message);
      }
      if (knownId === undefined) this.entries.set(SCHEMA + id, schema.schema);
      if (schema.references?.length) this.entries.set(REFERENCES + id, JSON.stringify(schema.references));
      this.entries.set(SUBJECT + subject, JSON.stringify([...ids, id]));
    }
    return this.versions(subject).find((version) => version.id === id) as SubjectVersion;
  }

  /** Its schemas keep their ids. Returns the versions that it had. */
  deleteSubject(subject: string): number[] {
    const versions = this.versions(subject).map(({ version }) => version);
    this.entries.set(SUBJECT + subject, '[]');
    return versions;
  }

  /** Against one version, or else against all that registering would check. */
  problems(subject: string, schema: Schema, choice?: VersionChoice): string[] {
    const all = this.#versionsIfAny(subject);
    const isOpen = choice === undefined || (choice === 'latest' && all.length === 0);
    const earlier = (isOpen ? all : [this.version(subject, choice)]).map((version) => this.#whole(version));
    return incompatibilities(this.subjectLevel(subject) ?? this.globalLevel(), this.#whole(schema), earlier);
  }

  globalLevel(): Level {
    return (this.entries.get(GLOBAL_LEVEL) as Level | undefined) ?? 'BACKWARD';
  }

  subjectLevel(subject: string): Level | undefined {
    return this.entries.get(SUBJECT_LEVEL + subject) as Level | undefined;
  }

  setLevel(level: Level, subject?: string): void {
    this.entries.set(subject === undefined ? GLOBAL_LEVEL : SUBJECT_LEVEL + subject, level);
  }

  #versionsIfAny(subject: string): SubjectVersion[] {
    const ids: number[] = JSON.parse(this.entries.get(SUBJECT + subject) ?? '[]');
    return ids.map((id, index) => ({ subject, version: index + 1, id, ...this.schema(id) }));
  }

  #idOf(wanted: Schema): number | undefined {
    const isSame = ({ schema, references = [] }: Schema): boolean =>
      schema === wanted.schema && JSON.stringify(references) === JSON.stringify(wanted.references ?? []);
    // Every service sends every schema as it starts, and parsing them all again would be most of this server's work.
    const sameId = this.#schemaIds().find((id) => isSame(this.schema(id)));
    if (sameId !== undefined) return sameId;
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

  #schemaIds(): number[] {
    return this.#namesUnder(SCHEMA).map(Number);
  }

  #namesUnder(prefix: string): string[] {
    return [...this.entries.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }
}

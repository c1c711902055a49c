import avsc from 'avsc';
import { RegistryError } from './registry-error.ts';

export const LEVELS = [
  'NONE',
  'BACKWARD',
  'BACKWARD_TRANSITIVE',
  'FORWARD',
  'FORWARD_TRANSITIVE',
  'FULL',
  'FULL_TRANSITIVE',
] as const;

export type Level = (typeof LEVELS)[number];

export function parseSchema(text: string): avsc.Type {
  try {
    return avsc.Type.forSchema(JSON.parse(text), { noAnonymousTypes: true, wrapUnions: true });
  } catch (cause) {
    throw new RegistryError('invalidSchema', `Invalid schema: ${(cause as Error).message}`, { cause });
  }
}

/** Equal for schemas that differ only in spacing and in the order of their attributes. */
export function identityOf(text: string): string {
  return JSON.stringify(JSON.parse(text), (_name, value: unknown) =>
    value === null || typeof value !== 'object' || Array.isArray(value)
      ? value
      : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))),
  );
}

/** Why `schema` may not follow `earlier` (oldest first) at this level. Empty if it may. */
export function incompatibilities(level: Level, schema: string, earlier: readonly string[]): string[] {
  const next = parseSchema(schema);
  return (level.endsWith('_TRANSITIVE') ? earlier : earlier.slice(-1))
    .map(parseSchema)
    .flatMap((previous) => [
      ...(/^(BACKWARD|FULL)/.test(level) ? readingProblems(next, previous) : []),
      ...(/^(FORWARD|FULL)/.test(level) ? readingProblems(previous, next) : []),
    ]);
}

function readingProblems(reader: avsc.Type, writer: avsc.Type): string[] {
  try {
    // Avro matches records by their unqualified names.
    reader.createResolver(writer, { ignoreNamespaces: true });
    return [];
  } catch (error) {
    return [(error as Error).message];
  }
}

import type { FastifyInstance } from 'fastify';
import * as v from 'valibot';
import type { Catalogue, Schema, SubjectVersion, VersionChoice } from './catalogue.ts';
import { LEVELS, type Level } from './compatibility.ts';
import { RegistryError } from './registry-error.ts';
import type { StoredCatalogue } from './stored-catalogue.ts';

interface Route {
  Params: { subject: string; version: string; id: string };
  Querystring: { defaultToGlobal?: string };
}

const reference = v.object({
  name: v.string(),
  subject: v.string(),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
const schemaBody = v.object({
  schema: v.string(),
  schemaType: v.nullish(v.literal('AVRO')),
  references: v.nullish(v.array(reference), []),
});
const levelBody = v.object({ compatibility: v.pipe(v.string(), v.toUpperCase(), v.picklist(LEVELS)) });

/** The part of Confluent's REST API that Avro clients use. Only a whole subject can be deleted. */
export function addRoutes(http: FastifyInstance, stored: () => StoredCatalogue): void {
  const catalogue = (): Catalogue => stored().current;
  http.get('/schemas/types', () => ['AVRO']);
  http.get<Route>('/schemas/ids/:id', ({ params }) => catalogue().schema(Number(params.id)));
  http.get<Route>('/schemas/ids/:id/schema', ({ params }) => catalogue().schema(Number(params.id)).schema);
  const uses = (id: string): SubjectVersion[] => catalogue().uses(Number(id));
  http.get<Route>('/schemas/ids/:id/subjects', ({ params }) => uses(params.id).map(({ subject }) => subject));
  http.get<Route>('/schemas/ids/:id/versions', ({ params }) =>
    uses(params.id).map(({ subject, version }) => ({ subject, version })),
  );

  http.get('/subjects', () => catalogue().subjects());
  http.post<Route>('/subjects/:subject', ({ params, body }) => catalogue().lookUp(params.subject, schemaOf(body)));
  http.delete<Route>('/subjects/:subject', ({ params }) =>
    stored().change((draft) => draft.deleteSubject(params.subject)),
  );
  http.get<Route>('/subjects/:subject/versions', ({ params }) =>
    catalogue()
      .versions(params.subject)
      .map(({ version }) => version),
  );
  http.post<Route>('/subjects/:subject/versions', ({ params, body }) =>
    stored().change((draft) => draft.register(newSubject(params.subject), schemaOf(body))),
  );
  const version = (params: Route['Params']): SubjectVersion =>
    catalogue().version(params.subject, versionChoice(params.version));
  http.get<Route>('/subjects/:subject/versions/:version', ({ params }) => version(params));
  http.get<Route>('/subjects/:subject/versions/:version/schema', ({ params }) => version(params).schema);

  http.post<Route>('/compatibility/subjects/:subject/versions/:version?', ({ params, body }) => {
    const choice = params.version ? versionChoice(params.version) : undefined;
    const messages = catalogue().problems(params.subject, schemaOf(body), choice);
    return { is_compatible: messages.length === 0, messages };
  });

  http.get<Route>('/config/:subject?', ({ params: { subject }, query }) => {
    const fallsBack = !subject || query.defaultToGlobal?.toString().toLowerCase() === 'true';
    const level = (subject && catalogue().subjectLevel(subject)) || (fallsBack && catalogue().globalLevel());
    if (!level) throw new RegistryError('noSubjectLevel', `Subject '${subject}' has no compatibility level of its own`);
    return { compatibilityLevel: level };
  });
  http.put<Route>('/config/:subject?', async ({ params: { subject }, body }) => {
    const level = levelOf(body);
    await stored().change((draft) => draft.setLevel(level, subject ? newSubject(subject) : undefined));
    return { compatibility: level };
  });
}

function schemaOf(body: unknown): Schema {
  const result = v.safeParse(schemaBody, body);
  if (result.success) return result.output;
  const form = '{"schema": "..."}, with any "references" as [{"name", "subject", "version"}]';
  throw new RegistryError('invalidSchema', `Send ${form}: this registry takes Avro only`);
}

function levelOf(body: unknown): Level {
  const result = v.safeParse(levelBody, body);
  if (result.success) return result.output.compatibility;
  throw new RegistryError('invalidLevel', `The compatibility level must be one of ${LEVELS.join(', ')}`);
}

function newSubject(name: string): string {
  if (/^\P{Cc}+$/u.test(name)) return name;
  throw new RegistryError('invalidSubject', 'A subject must not be empty or hold control characters');
}

function versionChoice(text: string): VersionChoice {
  if (text === 'latest' || text === '-1') return 'latest';
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new RegistryError('invalidVersion', 'A version is a whole number from 1, or "latest"');
}

import { SchemaRegistry, SchemaType } from '@kafkajs/confluent-schema-registry';
import { expect, test, vi } from 'vitest';
import * as avro from '../../../libs/avro/shape.ts';
import { WireDecoder } from '../../../libs/engine/task/wire-decoder.ts';
import { Registry } from '../../../libs/kafka/registry.ts';
import { Patience } from '../../../libs/service/patience.ts';
import { createRegistryService } from './create-service.ts';
import { StoredCatalogue } from './stored-catalogue.ts';
import { serveRegistry } from './testing/serve-registry.ts';

const record = (...fields: object[]) => JSON.stringify({ type: 'record', name: 'Trip', namespace: 'test', fields });
const ID = { name: 'id', type: 'long' };
const FIRST = record(ID);
const WITH_OPTIONAL = record(ID, { name: 'note', type: 'string', default: '' });
const WITH_REQUIRED = record(ID, { name: 'note', type: 'string' });

class MemoryStore {
  readonly entries = new Map<string, string>();
  putsUntilFailure = Number.POSITIVE_INFINITY;

  async put(changes) {
    await new Promise(setImmediate);
    if (this.putsUntilFailure-- === 0) throw new Error('no broker');
    for (const [key, value] of changes) this.entries.set(key, value);
  }

  async close() {}
}

function serve({ store = new MemoryStore(), env = {}, opened = Promise.resolve() } = {}) {
  return serveRegistry(
    createRegistryService(() => opened.then(() => store)),
    env,
  );
}

test('the kafkajs client registers, and after a restart finds and decodes', async () => {
  const store = new MemoryStore();
  const schema = { type: SchemaType.AVRO, schema: FIRST } as const;
  const writer = new SchemaRegistry({ host: (await serve({ store })).url });
  const { id } = await writer.register(schema, { subject: 'trips/2-value' });
  expect((await writer.register(schema, { subject: 'trips/2-value' })).id).toBe(id);

  const reader = new SchemaRegistry({ host: (await serve({ store })).url });
  expect(await reader.decode(await writer.encode(id, { id: 7 }))).toEqual({ id: 7 });
  expect(await reader.getLatestSchemaId('trips/2-value')).toBe(id);
  expect(await reader.getRegistryIdBySchema('trips/2-value', schema)).toBe(id);
});

test('a schema has one id whatever its spelling and subject, and versions count per subject', async () => {
  const { call, register } = await serve();
  const respelled = JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(FIRST)).reverse()), null, 2);
  expect((await register('a', FIRST)).body).toMatchObject({ id: 1, version: 1 });
  expect((await register('a', WITH_OPTIONAL)).body).toMatchObject({ id: 2, version: 2 });
  expect((await register('a', respelled)).body).toMatchObject({ id: 1, version: 1 });
  expect((await register('b', WITH_OPTIONAL)).body).toMatchObject({ id: 2, version: 1 });
  expect((await call('GET /subjects')).body).toEqual(['a', 'b']);
  expect((await call('GET /subjects/a/versions')).body).toEqual([1, 2]);
  expect((await call('GET /subjects/a/versions/1/schema')).body).toEqual(JSON.parse(FIRST));
  expect((await call('GET /schemas/ids/2/versions')).body).toEqual([
    { subject: 'a', version: 2 },
    { subject: 'b', version: 1 },
  ]);
});

test('schemas registered at once get different ids', async () => {
  const { call, register } = await serve();
  const schemas = ['a', 'b', 'c', 'd', 'e'].map((name) => record({ name, type: 'int' }));
  const replies = await Promise.all(schemas.map((schema, index) => register(`s${index}`, schema)));
  const found = await Promise.all(replies.map(({ body }) => call(`GET /schemas/ids/${body.id}`)));
  expect(found.map(({ body }) => body.schema)).toEqual(schemas);
});

test.each([
  [undefined, [FIRST], WITH_OPTIONAL, true],
  [undefined, [FIRST], WITH_REQUIRED, false],
  [undefined, [FIRST], record({ name: 'id', type: 'int' }), false],
  [undefined, [WITH_REQUIRED], FIRST, true],
  [undefined, [FIRST, WITH_OPTIONAL], WITH_REQUIRED, true],
  ['BACKWARD_TRANSITIVE', [FIRST, WITH_OPTIONAL], WITH_REQUIRED, false],
  ['FORWARD', [FIRST], WITH_REQUIRED, true],
  ['FULL', [WITH_REQUIRED], FIRST, false],
  ['none', [FIRST], '"string"', true],
])('compatibility %s (%#)', async (compatibility, earlier, schema, fits) => {
  const { call, register } = await serve();
  if (compatibility) await call('PUT /config/a', { compatibility });
  for (const old of earlier) await register('a', old);
  expect((await call('POST /compatibility/subjects/a/versions', { schema })).body.is_compatible).toBe(fits);
  expect((await register('a', schema)).status).toBe(fits ? 200 : 409);
  expect((await call('GET /subjects/a/versions')).body).toHaveLength(earlier.length + Number(fits));
});

test('a subject without a level of its own follows the global one', async () => {
  const { call, register } = await serve();
  expect((await call('GET /config')).body).toEqual({ compatibilityLevel: 'BACKWARD' });
  await call('PUT /config', { compatibility: 'NONE' });
  expect((await call('GET /config/a?defaultToGlobal=true')).body).toEqual({ compatibilityLevel: 'NONE' });
  await register('a', FIRST);
  expect((await register('a', WITH_REQUIRED)).status).toBe(200);
});

test.each([
  ['GET /subjects/other/versions/latest', undefined, 404, 40401],
  ['GET /subjects/a/versions/2', undefined, 404, 40402],
  ['GET /schemas/ids/9', undefined, 404, 40403],
  ['POST /subjects/a', { schema: WITH_OPTIONAL }, 404, 40403],
  ['GET /config/a', undefined, 404, 40408],
  ['GET /elsewhere', undefined, 404, 404],
  ['POST /subjects/a/versions', '{', 400, 400],
  ['POST /subjects/a/versions', { schema: '{"type":"nothing"}' }, 422, 42201],
  ['POST /subjects/b/versions', { schema: '"string"', schemaType: 'JSON' }, 422, 42201],
  ['POST /subjects/b/versions', { schema: FIRST, references: [{ subject: 'a' }] }, 422, 42201],
  ['GET /subjects/a/versions/0', undefined, 422, 42202],
  ['PUT /config', { compatibility: 'SIDEWAYS' }, 422, 42203],
  ['POST /subjects/a%00/versions', { schema: FIRST }, 422, 42208],
])('%s gives the error code of Confluent (%#)', async (request, body, status, code) => {
  const { call, register } = await serve();
  await register('a', FIRST);
  expect(await call(request, body)).toEqual({ status, body: { error_code: code, message: expect.any(String) } });
});

test('answers 503, never 404, until the store has loaded', async () => {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  const { call, isReady } = await serve({ opened });
  expect([(await call('GET /schemas/ids/1')).status, isReady()]).toEqual([503, false]);
  open();
  await vi.waitFor(() => expect(isReady()).toBe(true));
  expect((await call('GET /schemas/ids/1')).status).toBe(404);
});

test('registrations that come together share a write, and one that is refused spoils none', async () => {
  const store = new MemoryStore();
  const put = vi.spyOn(store, 'put');
  const catalogue = new StoredCatalogue(store);
  const register = (subject, schema) => catalogue.change((draft) => draft.register(subject, { schema }));
  const answers = await Promise.allSettled([
    register('a', FIRST),
    register('a', WITH_REQUIRED),
    register('b', WITH_OPTIONAL),
  ]);
  expect(answers).toMatchObject([{ value: { id: 1 } }, { status: 'rejected' }, { value: { id: 2 } }]);
  expect(put).toHaveBeenCalledOnce();
  expect(new StoredCatalogue(store).current.subjects()).toEqual(['a', 'b']);
});

test('a registration whose write fails leaves nothing, and can be repeated', async () => {
  const { call, register } = await serve({ store: Object.assign(new MemoryStore(), { putsUntilFailure: 0 }) });
  expect(await register('a', FIRST)).toMatchObject({ status: 500, body: { error_code: 50001 } });
  expect((await call('GET /subjects')).body).toEqual([]);
  expect((await register('a', FIRST)).body).toMatchObject({ id: 1, version: 1 });
});

test('a deleted subject stays gone after a restart and takes any schema, and its old schema can still be read', async () => {
  const store = new MemoryStore();
  const before = await serve({ store });
  await before.register('a', FIRST);
  expect((await before.call('DELETE /subjects/a')).body).toEqual([1]);
  const { call, register } = await serve({ store });
  expect((await call('GET /subjects')).body).toEqual([]);
  expect((await call('DELETE /subjects/a')).status).toBe(404);
  expect((await register('a', WITH_REQUIRED)).body).toMatchObject({ id: 2 });
  expect((await call('GET /schemas/ids/1')).body).toEqual({ schema: FIRST });
});

test('a login guards the API and not the probes', async () => {
  const { url, call } = await serve({ env: { TAXIWAY_REGISTRY_LOGIN: 'ann:pass:word' } });
  const register = (password: string) =>
    new SchemaRegistry({ host: url, auth: { username: 'ann', password } }).register(
      { type: SchemaType.AVRO, schema: FIRST },
      { subject: 'a' },
    );
  expect((await call('GET /subjects')).status).toBe(401);
  expect((await call('GET /healthz')).status).toBe(200);
  await expect(register('wrong')).rejects.toMatchObject({ status: 401 });
  expect((await register('pass:word')).id).toBe(1);
});

test("references are served after a restart, and Taxiway's client and the kafkajs client both resolve them", async () => {
  const store = new MemoryStore();
  const { call } = await serve({ store });
  const register = (subject, schema, ...used) =>
    call(`POST /subjects/${subject}/versions`, {
      schema: JSON.stringify(schema),
      references: used.map((name) => ({ name, subject: name, version: 1 })),
    });
  const having = (name, fields) => ({
    type: 'record',
    name,
    fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
  });
  const trip = having('taxiway.Trip', {
    from: 'taxiway.Place',
    kind: 'taxiway.Kind',
    stops: { type: 'array', items: 'taxiway.Place' },
  });
  expect((await register('trips', trip, 'taxiway.Place')).body).toMatchObject({ error_code: 42201 });
  await register('taxiway.Kind', { type: 'enum', name: 'Kind', namespace: 'taxiway', symbols: ['STREET', 'AIRPORT'] });
  await register('taxiway.Place', having('taxiway.Place', { zone: 'int', kind: 'Kind' }), 'taxiway.Kind');
  const { id } = (await register('trips', trip, 'taxiway.Place', 'taxiway.Kind')).body;
  expect((await register('trips', trip, 'taxiway.Place', 'taxiway.Kind')).body).toMatchObject({ id, version: 1 });

  const { url } = await serve({ store });
  const value = { from: { zone: 132, kind: 'AIRPORT' }, kind: 'STREET', stops: [{ zone: 7, kind: 'STREET' }] };
  const data = await new SchemaRegistry({ host: url }).encode(id, value);
  const shape = avro.record('Trip', '', {
    kind: avro.oneOf('Kind', ['STREET', 'AIRPORT']),
    stops: avro.array(avro.record('Place', '', { zone: avro.int })),
  });
  const decoder = new WireDecoder(shape, new Registry({ url }, new Patience(0, console)));
  const decode = () => decoder.decode({ data, start: 0, end: data.length });
  await (async () => decode())().catch((missing) => missing.load());
  expect(decode()).toMatchObject({ kind: 'STREET', stops: [{ zone: 7 }] });
});

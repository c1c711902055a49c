import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { NotLoaded } from '../engine/task/task.ts';
import { UnavailableError } from '../service/errors.ts';
import { Patience } from '../service/patience.ts';
import { Registry } from './registry.ts';

/** A registry that gives these answers in turn. */
async function answering(...answers) {
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    const [status, body] = answers.shift();
    const type = typeof body === 'string' ? 'text/html' : 'application/vnd.schemaregistry.v1+json';
    response.writeHead(status, { 'content-type': type }).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}/behind/proxy`;
  return { paths, registry: new Registry({ url }, new Patience(30_000, { warn() {} })) };
}

async function lookUp(registry, id) {
  try {
    return registry.schemaOf(id);
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    await error.load();
    return registry.schemaOf(id);
  }
}

it("waits out failures and a proxy's pages, then asks no more", async () => {
  const failures = [
    [503, { message: 'starting' }],
    [404, '<h1>Not Found</h1>'],
    [200, '<h1>Down for maintenance</h1>'],
  ];
  const { registry, paths } = await answering(...failures, [200, { schema: '"string"' }]);
  expect([await lookUp(registry, 7), await lookUp(registry, 7)]).toEqual(['string', 'string']);
  expect(paths).toEqual(Array(4).fill('/behind/proxy/schemas/ids/7'));
});

it('knows no schema that is missing or not Avro, and remembers that', async () => {
  const { registry, paths } = await answering(
    [404, { error_code: 40403, message: 'Schema 7 not found' }],
    [200, { schemaType: 'PROTOBUF', schema: 'message A {}' }],
  );
  for (const id of [7, 7, 8, 8, -1]) expect(await lookUp(registry, id)).toBeUndefined();
  expect(paths).toHaveLength(2);
});

it('gives up at once on a schema that the registry refuses', async () => {
  const { registry } = await answering([409, { message: 'Schema being registered is incompatible' }]);
  const error = await registry.register([{ name: 'topic', shape: { schema: 'int' } }]).catch((thrown) => thrown);
  expect(error.message).toMatch(/could not register topic-value: Schema being registered is incompatible/);
  expect(error).not.toBeInstanceOf(UnavailableError);
});

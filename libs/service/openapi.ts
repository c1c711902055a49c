import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { packageRoot } from './package-root.ts';

/**
 * Serves `/openapi.json`, which describes the routes that are added after this call and have `schema.tags`. Services
 * in one process share it. The schemas only describe: each route checks its own input.
 */
export async function describeRoutes(http: FastifyInstance): Promise<void> {
  if (http.hasDecorator('swagger')) return;
  const { version } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'));
  http.setValidatorCompiler(() => () => true);
  http.setSerializerCompiler(() => (answer) => JSON.stringify(answer));
  await http.register(swagger, {
    hideUntagged: true,
    stripBasePath: false,
    openapi: {
      info: { title: 'Taxiway', version },
      servers: [{ url: '.' }],
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    },
  });
  http.get('/openapi.json', () => http.swagger());
}

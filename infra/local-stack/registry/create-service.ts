import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { FastifyError, FastifyInstance } from 'fastify';
import { type Environment, readVariable } from '../../../libs/service/environment.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import type { Service, ServiceContext } from '../../../libs/service/run-service.ts';
import { RegistryError } from './registry-error.ts';
import { addRoutes } from './routes.ts';
import type { RegistryStore } from './store.ts';
import { StoredCatalogue } from './stored-catalogue.ts';

const CONTENT_TYPE = 'application/vnd.schemaregistry.v1+json';

export function createRegistryService(openStore: (context: ServiceContext) => Promise<RegistryStore>): Service {
  let catalogue: StoredCatalogue | undefined;
  // Never 404 while loading: a client would take it for "no such schema" and reject good records.
  const loaded = (): StoredCatalogue => {
    if (!catalogue) throw new RegistryError('loading', 'The registry is not ready; try again');
    return catalogue;
  };

  return {
    async routes(http: FastifyInstance, context: ServiceContext): Promise<void> {
      const checkLogin = loginCheck(context.env);
      // In a scope of its own, which leaves the probes and metrics open.
      await http.register(async (api) => {
        speakLikeConfluent(api, context);
        api.addHook('onRequest', async (request, reply) => {
          reply.type(CONTENT_TYPE);
          checkLogin(request.headers.authorization);
          loaded();
        });
        addRoutes(api, loaded);
      });
    },

    async run(context: ServiceContext): Promise<void> {
      context.reportHealth({ isAlive: () => true, isReady: () => catalogue !== undefined });
      const store = await openStore(context);
      catalogue = new StoredCatalogue(store);
      context.log.info({ subjects: catalogue.current.subjects().length }, 'loaded');
      if (!context.signal.aborted) await once(context.signal, 'abort');
      catalogue = undefined;
      await store.close();
    },
  };
}

function speakLikeConfluent(api: FastifyInstance, { log }: ServiceContext): void {
  api.addContentTypeParser(
    [CONTENT_TYPE, 'application/vnd.schemaregistry+json', 'application/octet-stream'],
    { parseAs: 'string' },
    api.getDefaultJsonParser('error', 'error'),
  );
  api.setNotFoundHandler(() => {
    throw new RegistryError('unknownPath', 'This registry has no such resource');
  });
  api.setErrorHandler((error: FastifyError | RegistryError, _request, reply) => {
    const status = error.statusCode ?? 500;
    if (status === 500) log.error({ reason: error.message }, 'request failed');
    if (status === 401) reply.header('www-authenticate', 'Basic realm="schema-registry"');
    const code = error instanceof RegistryError ? error.errorCode : status;
    return reply.code(status).type(CONTENT_TYPE).send({ error_code: code, message: error.message });
  });
}

/** With TAXIWAY_REGISTRY_LOGIN (`user:password`) set, every request must bring it as basic authentication. */
function loginCheck(env: Environment): (authorization: string | undefined) => void {
  const login = readVariable(env, 'TAXIWAY_REGISTRY_LOGIN');
  if (login === undefined) return () => {};
  if (!login.includes(':')) throw new UsageError('TAXIWAY_REGISTRY_LOGIN must look like user:password.');
  const digest = (data: string | Buffer): Buffer => createHash('sha256').update(data).digest();
  return (authorization) => {
    const given = Buffer.from(authorization?.match(/^basic (.+)$/i)?.[1] ?? '', 'base64');
    if (!timingSafeEqual(digest(given), digest(login))) throw new RegistryError('unauthorized', 'Unauthorized');
  };
}

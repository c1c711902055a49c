import { type FastifyInstance, fastify } from 'fastify';
import { type Environment, parseValue, wholeNumber } from './environment.ts';
import { OperationError } from './errors.ts';
import { Metrics } from './metrics.ts';

export interface Health {
  /** False only if a restart would help. Waiting for a server is no reason. */
  isAlive(): boolean;
  isReady(): boolean;
  /** Why it is not ready, a line each. */
  reasons?(): readonly string[];
}

export interface Probes {
  readonly http: FastifyInstance;
  readonly metrics: Metrics;
  /** Returns the address. */
  listen(): Promise<string>;
}

function refuseSchemas(): never {
  throw new Error('routes check their own input, and have no schemas');
}

/** Without this, Fastify loads its schema compilers, which cost each service megabytes. */
const NO_SCHEMAS = { compilersFactory: { buildValidator: refuseSchemas, buildSerializer: refuseSchemas } };

/** An HTTP server with `/metrics`, `/healthz` and `/readyz`. */
export function createProbes(service: string, env: Environment, health: Health): Probes {
  const port = parseValue(wholeNumber(0, 65_535), env.TAXIWAY_HTTP_PORT || '0', 'TAXIWAY_HTTP_PORT');
  const host = env.TAXIWAY_HTTP_HOST || '127.0.0.1';
  const metrics = new Metrics(service);
  // A registry subject, which is a parameter there, can be longer than the default allows.
  const http = fastify({
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 1000 },
    schemaController: NO_SCHEMAS,
  });
  const probe = (path: string, passes: () => boolean): void => {
    http.get(path, (_request, reply) =>
      passes() ? reply.send('ok\n') : reply.code(503).send(['not ok', ...(health.reasons?.() ?? []), ''].join('\n')),
    );
  };
  probe('/healthz', () => health.isAlive());
  probe('/readyz', () => health.isReady());
  http.get('/metrics', async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.scrape()),
  );
  const listen = (): Promise<string> =>
    http.listen({ host, port }).catch((cause: NodeJS.ErrnoException) => {
      throw new OperationError(`Cannot listen on ${host}:${port} (${cause.code}); set TAXIWAY_HTTP_PORT.`, { cause });
    });
  return { http, metrics, listen };
}

import { fastify } from 'fastify';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import type { Environment } from '../../../../libs/service/environment.ts';
import { Metrics } from '../../../../libs/service/metrics.ts';
import type { Health, Service } from '../../../../libs/service/run-service.ts';

const metrics = new Metrics('schema-registry');

/** Runs the service in this process until `stop`, or until the test ends. */
export async function serveRegistry(service: Service, env: Environment) {
  const stopping = new AbortController();
  let health: Health;
  const reportHealth = (source: Health) => {
    health = source;
  };
  const context = { env, log: pino({ level: 'silent' }), metrics, signal: stopping.signal, reportHealth };
  const http = fastify({ forceCloseConnections: true }).get('/healthz', () => ({}));
  await service.routes?.(http, context);
  const running = service.run(context);
  const url = await http.listen({ host: '127.0.0.1', port: 0 });
  const stop = async () => {
    stopping.abort();
    await Promise.all([running, http.close()]);
  };
  onTestFinished(stop);
  const call = async (request: string, body?: object | string) => {
    const [method, path] = request.split(' ');
    const headers = { 'content-type': 'application/vnd.schemaregistry.v1+json' };
    const response = await fetch(url + path, {
      method,
      ...(body && { headers, body: typeof body === 'string' ? body : JSON.stringify(body) }),
    });
    return { status: response.status, body: await response.json() };
  };
  const register = (subject: string, schema: string) => call(`POST /subjects/${subject}/versions`, { schema });
  return { url, call, register, stop, isReady: () => health.isReady() };
}

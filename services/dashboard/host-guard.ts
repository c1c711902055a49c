import type { FastifyInstance } from 'fastify';
import { type Environment, matching, parseValue } from '../../libs/service/environment.ts';

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/;
const HOST_NAMES = matching(/^[\w.-]+(\s*,\s*[\w.-]+)*$/, 'host names without ports, separated by commas');

/**
 * Another site can point its own name at 127.0.0.1 and so read what listens there; the Host header gives that away.
 * On any other address the names in use (a Service, an Ingress) are unknown, so all pass unless some are listed.
 */
export function guardHost(site: FastifyInstance, env: Environment): void {
  const listed = env.TAXIWAY_DASHBOARD_HOSTS;
  if (!listed && !LOOPBACK.test(env.TAXIWAY_HTTP_HOST || 'localhost')) return;
  const names = listed
    ? parseValue(HOST_NAMES, listed, 'TAXIWAY_DASHBOARD_HOSTS')
        .toLowerCase()
        .split(/[\s,]+/)
    : [];
  site.addHook('onRequest', async (request, reply) => {
    const name = request.hostname.toLowerCase();
    if (LOOPBACK.test(name) || names.includes(name)) return;
    return reply.code(403).send({ error: 'This host name is not allowed; add it to TAXIWAY_DASHBOARD_HOSTS.' });
  });
}

import { fastify } from 'fastify';
import { expect, test } from 'vitest';
import { guardHost } from './host-guard.ts';

const EVERYWHERE = { TAXIWAY_HTTP_HOST: '0.0.0.0' };
const LISTED = { ...EVERYWHERE, TAXIWAY_DASHBOARD_HOSTS: 'dashboard, Taxiway.example' };

test.each([
  [{}, 'localhost:8080', 200],
  [{}, '127.0.0.1:8080', 200],
  [{}, '[::1]:8080', 200],
  [{}, 'other.example:8080', 403],
  [{ TAXIWAY_HTTP_HOST: '127.0.0.1' }, '127.0.0.1.other.example', 403],
  [EVERYWHERE, 'dashboard:8080', 200],
  [LISTED, 'taxiway.EXAMPLE', 200],
  [LISTED, 'localhost:8080', 200],
  [LISTED, 'other.example', 403],
])('with %j, the host %s gets %i', async (env, host, status) => {
  const site = fastify();
  guardHost(site, env);
  site.get('/', () => 'page');
  expect((await site.inject({ url: '/', headers: { host } })).statusCode).toBe(status);
});

test('a URL in place of a host name is refused at the start', () => {
  const env = { TAXIWAY_DASHBOARD_HOSTS: 'https://taxiway.example' };
  expect(() => guardHost(fastify(), env)).toThrow('TAXIWAY_DASHBOARD_HOSTS must be host names');
});

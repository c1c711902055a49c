import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';

const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "font-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
};

/** Confines the page to its own origin, and lets a browser that polls skip the bodies that it already has. */
export function addResponseHeaders(site: FastifyInstance): void {
  site.addHook('onSend', async (request, reply, body: string | Buffer | Readable) => {
    reply.headers(HEADERS);
    if (reply.statusCode !== 200 || body instanceof Readable) return body;
    const tag = `"${createHash('sha256').update(body).digest('base64url')}"`;
    reply.header('etag', tag);
    if (request.headers['if-none-match'] !== tag) return body;
    reply.code(304);
    return '';
  });
}

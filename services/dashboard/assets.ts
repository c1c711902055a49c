import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { packageRoot } from '../../libs/service/package-root.ts';

const ASSETS = [
  ['/', 'index.html', 'text/html; charset=utf-8'],
  ['/main.js', 'main.js', 'text/javascript; charset=utf-8'],
  ['/style.css', 'style.css', 'text/css; charset=utf-8'],
  ['/icon.svg', 'icon.svg', 'image/svg+xml'],
  ['/font.woff2', 'font.woff2', 'font/woff2'],
] as const;

/** Read for each request, so that they take no memory between visits. */
export function serveAssets(site: FastifyInstance): void {
  const folder = join(packageRoot(), 'dist', 'dashboard');
  for (const [path, file, type] of ASSETS) {
    site.get(path, async (_request, reply) => {
      const content = await readFile(join(folder, file));
      return reply.type(type).send(content);
    });
  }
}

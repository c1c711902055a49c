import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await rm('dist', { recursive: true, force: true });

await build({
  entryPoints: { taxiway: 'scripts/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  // A service loads only its own chunks, which keeps its memory small.
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});

await import('./build-dashboard.mjs');

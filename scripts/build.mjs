import { execFileSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { keepConstants } from './keep-constants.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await rm('dist', { recursive: true, force: true });

const { exports } = JSON.parse(await readFile('package.json', 'utf8'));
/** The name in `dist` and the source of each public entry. */
const entries = Object.values(exports)
  .filter(({ types }) => types)
  .map((entry) => [basename(entry.default, '.js'), entry.types.replace('dist/types/', '').replace('.d.ts', '.ts')]);

const { metafile } = await build({
  // One build for all, so that a plug-in and the program share each module.
  entryPoints: {
    taxiway: 'services/cli/main.ts',
    'plugin-hooks': 'libs/topology/plugin-hooks.ts',
    'reading-thread': 'libs/history/reading/reading-thread.ts',
    'packing-thread': 'libs/history/reading/packing-thread.ts',
    ...Object.fromEntries(entries),
  },
  outdir: 'dist',
  bundle: true,
  // A service loads only its own chunks, which keeps its memory small.
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
  metafile: true,
});
await keepConstants(metafile);

const TYPES = `--ignoreConfig --declaration --emitDeclarationOnly --noCheck --rootDir . --outDir dist/types --strict
  --target es2023 --module nodenext --types node --allowImportingTsExtensions`.split(/\s+/);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...TYPES, ...entries.map(([, source]) => source)], {
  stdio: 'inherit',
});

await import('./build-dashboard.mjs');

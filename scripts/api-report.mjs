// Compares the public types of the built package with scripts/public.api.md, or with --write replaces that file.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const WORK_FOLDER = resolve('target/api');
const ENTRY = `${WORK_FOLDER}/entries.d.ts`;

// The tool takes one entry, so each of ours is a namespace in it.
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const lines = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(
    ([path, { types }]) =>
      `export * as taxiway${path.slice(1).replace('/', '_')} from '../../${types.replace('.d.ts', '.js')}';`,
  );
mkdirSync(WORK_FOLDER, { recursive: true });
writeFileSync(ENTRY, lines.join('\n'));

const compilerOptions = { module: 'nodenext', target: 'es2023', types: ['node'], strict: true, skipLibCheck: true };
const config = ExtractorConfig.prepare({
  packageJsonFullPath: resolve('package.json'),
  configObject: {
    projectFolder: resolve('.'),
    mainEntryPointFilePath: ENTRY,
    newlineKind: 'lf',
    compiler: { overrideTsconfig: { compilerOptions, files: [ENTRY] } },
    apiReport: {
      enabled: true,
      reportFileName: 'public',
      reportFolder: resolve('scripts'),
      reportTempFolder: WORK_FOLDER,
      includeForgottenExports: true,
    },
    messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
  },
});
const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes('--write') });
if (!succeeded) {
  console.error('If the change to the public types is meant, and breaks no plug-in, run `npm run api:freeze`.');
  process.exitCode = 1;
}

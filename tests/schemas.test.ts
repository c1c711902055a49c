import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import avsc from 'avsc';
import { expect, test } from 'vitest';
import { PIPELINES } from '../libs/pipelines/index.ts';
import { packageRoot } from '../libs/service/package-root.ts';
import { relationsOf } from '../libs/topology/schema.ts';
import { generatedFiles } from '../scripts/schemas/generate.ts';
import { withTableLists } from '../scripts/schemas/reference.ts';

const files = generatedFiles(PIPELINES);
const inProject = (path) => join(packageRoot(), path);
const MANUAL = inProject('docs/tables.md');

if (process.env.WRITE_SCHEMAS) {
  writeFileSync(MANUAL, withTableLists(readFileSync(MANUAL, 'utf8'), PIPELINES));
  rmSync(inProject('schemas'), { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(inProject(path)), { recursive: true });
    writeFileSync(inProject(path), text);
  }
}

test('the committed schemas are those of the code; `npm run schemas` writes them anew', () => {
  const committed = readdirSync(inProject('schemas'), { recursive: true }).filter((path) => path.includes('.'));
  const paths = [...committed.map((path) => `schemas/${path}`), 'libs/client/tables.generated.ts'];
  expect(new Map(paths.map((path) => [path, readFileSync(inProject(path), 'utf8')]))).toEqual(files);
});

test('the manual lists every table and view as it is declared; `npm run schemas` writes the lists anew', () => {
  const page = readFileSync(MANUAL, 'utf8');
  expect(page).toBe(withTableLists(page, PIPELINES));
  for (const { name } of relationsOf(PIPELINES)) expect(page).toContain(`| \`${name}\`, `);
});

test('each Avro file stands alone', () => {
  const texts = [...files].filter(([path]) => path.endsWith('.avsc'));
  expect(texts.map(([path]) => path)).toContain('schemas/avro/flight-anomalies.avsc');
  for (const [, text] of texts) expect(avsc.Type.forSchema(JSON.parse(text)).typeName).toBe('record');
});
